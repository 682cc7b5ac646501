#include "parallel/cores.hpp"

#include <fmt/format.h>
#include <omp.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <limits>
#include <map>
#include <vector>

namespace hopt {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr int most_threads = 4096;  // As for --threads.

/// Where one rank may run.
struct Placement {
  std::string host{};
  std::vector<int> cores{};
  std::string control_group{};
  double quota = unlimited;  // In cores, for the whole control group.
  int wanted_threads = 0;

  auto fields() { return std::tie(host, cores, control_group, quota, wanted_threads); }
};

std::string host_name() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

/// With OMP_PROC_BIND, the runtime has narrowed this thread's mask to one of its places.
std::vector<int> cores_of_openmp_places() {
  std::vector<int> cores;
  for (int place = 0; place < omp_get_num_places(); ++place) {
    const std::size_t before = cores.size();
    cores.resize(before + omp_get_place_num_procs(place));
    omp_get_place_proc_ids(place, cores.data() + before);
  }
  std::sort(cores.begin(), cores.end());
  cores.erase(std::unique(cores.begin(), cores.end()), cores.end());
  return cores;
}

std::vector<int> allowed_cores() {
  std::vector<int> cores = cores_of_openmp_places();
  if (!cores.empty()) return cores;
  std::array<cpu_set_t, 8> mask{};  // One set holds only 1,024 cores.
  if (sched_getaffinity(0, sizeof mask, mask.data()) != 0) return {0};
  for (int core = 0; core < CPU_SETSIZE * std::ssize(mask); ++core) {
    if (CPU_ISSET_S(core, sizeof mask, mask.data())) cores.push_back(core);
  }
  return cores;
}

std::string control_group() {
  std::ifstream file("/proc/self/cgroup");
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("0::/")) return line.substr(4);
  }
  return {};
}

double quota_in(const std::filesystem::path& folder) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(folder / "cpu.max") >> quota >> period)) {  // Version 1 has two files.
    std::ifstream(folder / "cpu/cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu/cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : unlimited;
}

/// The tightest quota of the group and those above it.
double quota_of(const std::filesystem::path& group) {
  std::filesystem::path folder = "/sys/fs/cgroup";
  double quota = quota_in(folder);
  for (const std::filesystem::path& step : group) quota = std::min(quota, quota_in(folder /= step));
  return quota;
}

/// The number that the variable starts with (OMP_NUM_THREADS may be a list), or 0.
int count_in_environment(const char* name) {
  const char* text = std::getenv(name);
  int count = 0;
  if (text != nullptr) std::from_chars(text, text + std::strlen(text), count);
  return std::clamp(count, 0, most_threads);
}

Placement own_placement(int threads) {
  if (threads == 0) threads = count_in_environment("OMP_NUM_THREADS");
  if (threads == 0) threads = count_in_environment("SLURM_CPUS_PER_TASK");
  const std::string group = control_group();
  return {host_name(), allowed_cores(), group, quota_of(group), threads};
}

/// The fewest whole cores that a rank has, when those who share a core or a quota split it evenly.
int smallest_share(const std::vector<Placement>& placements) {
  std::map<std::string, std::map<int, int>> ranks_on_core;
  std::map<std::string, std::map<std::string, int>> ranks_in_group;
  for (const Placement& rank : placements) {
    for (const int core : rank.cores) ++ranks_on_core[rank.host][core];
    ++ranks_in_group[rank.host][rank.control_group];
  }
  double smallest = unlimited;
  for (const Placement& rank : placements) {
    double share = 0;
    for (const int core : rank.cores) share += 1.0 / ranks_on_core[rank.host][core];
    const double quota = rank.quota / ranks_in_group[rank.host][rank.control_group];
    smallest = std::min({smallest, share, quota});
  }
  return static_cast<int>(smallest + 1e-6);
}

std::optional<std::string> warning_for(int threads, const std::vector<Placement>& placements) {
  for (std::size_t rank = 0; rank < placements.size(); ++rank) {
    const auto cores = std::ssize(placements[rank].cores);
    if (threads <= cores) continue;
    return fmt::format(
        "{0} threads outnumber the {1} core{2} that rank {3} is bound to, so they will take turns; "
        "lower --threads, or give each rank more cores with 'mpirun --bind-to none', "
        "'mpirun --map-by slot:PE={0}' or 'srun --cpus-per-task={0}'",
        threads, cores, cores == 1 ? "" : "s", rank);
  }
  const int share = smallest_share(placements);
  if (threads <= std::max(share, 1)) return std::nullopt;
  return fmt::format(
      "{} threads a rank outnumber the cores that it has to itself ({}), so they will take turns; "
      "lower --threads or the number of ranks",
      threads, share);
}

CorePlan plan_for(const std::vector<Placement>& placements) {
  const int wanted = placements.front().wanted_threads;
  const int threads = wanted > 0 ? wanted : std::max(smallest_share(placements), 1);
  return {threads, warning_for(threads, placements)};
}

}  // namespace

CorePlan plan_cores(Ranks& ranks, int requested_threads) {
  std::vector<Placement> placements;
  for (const Bytes& bytes : ranks.gather(pack(own_placement(requested_threads)))) {
    placements.push_back(unpack<Placement>(bytes));
  }
  CorePlan plan = ranks.is_root() ? plan_for(placements) : CorePlan{};
  plan.threads = unpack<int>(ranks.broadcast(pack(plan.threads)));
  plan.warning = unpack<std::optional<std::string>>(ranks.broadcast(pack(plan.warning)));
  return plan;
}

}  // namespace hopt
