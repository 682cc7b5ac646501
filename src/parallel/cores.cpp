#include "parallel/cores.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>
#include <set>
#include <vector>

#include "parallel/launcher.hpp"
#include "parallel/placement.hpp"
#include "support/phrases.hpp"

namespace hopt {
namespace {

constexpr int most_threads = 4096;  // As for --threads.

/// 0 if the environment does not say. OMP_NUM_THREADS may be a list, whose first number counts.
int threads_in_environment() {
  for (const char* name : {"OMP_NUM_THREADS", "SLURM_CPUS_PER_TASK"}) {
    const int count = number_in_environment(name).value_or(0);
    if (count > 0) return std::min(count, most_threads);
  }
  return 0;
}

/// The cores that the ranks of each host have between them.
std::map<std::string, double> cores_by_host(const std::vector<Placement>& placements) {
  std::map<std::string, std::set<int>> cores;
  std::map<std::string, std::map<std::string, double>> quotas;
  for (const Placement& rank : placements) {
    cores[rank.host].insert(rank.cores.begin(), rank.cores.end());
    quotas[rank.host][rank.quota.group] = rank.quota.cores;
  }
  std::map<std::string, double> totals;
  for (const auto& [host, groups] : quotas) {
    for (const auto& [group, quota] : groups) totals[host] += quota;
    totals[host] = std::min(totals[host], static_cast<double>(cores[host].size()));
  }
  return totals;
}

std::optional<std::string> warning_for(int threads, const std::vector<Placement>& placements) {
  for (std::size_t rank = 0; rank < placements.size(); ++rank) {
    const auto cores = std::ssize(placements[rank].cores);
    if (threads <= cores) continue;
    return fmt::format(
        "{0} threads outnumber the {1} that rank {2} is bound to, so they will take turns; "
        "lower --threads, or give each rank more cores with 'mpirun --bind-to none', "
        "'mpirun --map-by slot:PE={0}' or 'srun --cpus-per-task={0}'",
        threads, counted(cores, "core"), rank);
  }
  const int share = smallest_share(placements);
  if (threads <= std::max(share, 1)) return std::nullopt;
  return fmt::format(
      "{} threads a rank outnumber the cores that it has to itself ({}), so they will take turns; "
      "lower --threads or the number of ranks",
      threads, share);
}

CorePlan plan_for(const std::vector<Placement>& placements, int requested_threads) {
  const int wanted = requested_threads > 0 ? requested_threads : threads_in_environment();
  const int threads = wanted > 0 ? wanted : std::max(smallest_share(placements), 1);
  return {threads, warning_for(threads, placements)};
}

}  // namespace

CorePlan plan_cores(Ranks& ranks, int requested_threads) {
  const std::vector<Placement> placements = gather_placements(ranks);
  CorePlan plan = ranks.is_root() ? plan_for(placements, requested_threads) : CorePlan{};
  plan.threads = unpack<int>(ranks.broadcast(pack(plan.threads)));
  plan.warning = unpack<std::optional<std::string>>(ranks.broadcast(pack(plan.warning)));
  return plan;
}

int smallest_share(const std::vector<Placement>& placements) {
  std::map<std::string, std::map<int, int>> ranks_on_core;
  std::map<std::string, std::map<std::string, int>> ranks_in_group;
  for (const Placement& rank : placements) {
    for (const int core : rank.cores) ++ranks_on_core[rank.host][core];
    ++ranks_in_group[rank.host][rank.quota.group];
  }
  double smallest = std::numeric_limits<double>::infinity();
  for (const Placement& rank : placements) {
    double share = 0;
    for (const int core : rank.cores) share += 1.0 / ranks_on_core[rank.host][core];
    const double quota = rank.quota.cores / ranks_in_group[rank.host][rank.quota.group];
    smallest = std::min({smallest, share, quota});
  }
  return static_cast<int>(smallest + 1e-6);
}

std::vector<int> groups_that_fit(const std::vector<Placement>& placements, int group_size,
                                 int threads) {
  const std::map<std::string, double> cores = cores_by_host(placements);
  std::map<std::string, int> taken;
  std::vector<int> groups;
  for (int group = 0; group < std::ssize(placements) / group_size; ++group) {
    std::map<std::string, int> needs;
    for (int rank = group * group_size; rank < (group + 1) * group_size; ++rank) {
      const Placement& placement = placements[rank];
      needs[placement.host] += std::min(threads, static_cast<int>(placement.cores.size()));
    }
    // A group that is too large for a host still gets it, to itself.
    const bool fits = std::ranges::all_of(needs, [&](const auto& need) {
      return taken[need.first] == 0 || taken[need.first] + need.second <= cores.at(need.first);
    });
    if (!fits) continue;
    for (const auto& [host, need] : needs) taken[host] += need;
    groups.push_back(group);
  }
  return groups;
}

}  // namespace hopt
