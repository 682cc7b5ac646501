#include "exact/cycles.hpp"

#include <algorithm>
#include <span>

namespace hopt {
namespace {

/// Longer cycles would cost memory in too many places, and hold shorter ones as a rule.
constexpr std::ptrdiff_t longest_cycle = 100;

/// Calls visit(job, the jobs between two consecutive visits of it).
template <class Visit>
void for_each_cycle(const Route& route, const Visit& visit) {
  std::vector<int> closed;
  if (route.is_loop) {
    closed = route.jobs;
    closed.insert(closed.end(), route.jobs.begin(), route.jobs.end());
  }
  const std::vector<int>& jobs = route.is_loop ? closed : route.jobs;
  for (auto first = jobs.begin(); first != jobs.end(); ++first) {
    const auto end = first + std::min(longest_cycle, jobs.end() - first);
    const auto again = std::find(first + 1, end, *first);
    if (again != end) visit(*first, std::span<const int>(first + 1, again));
  }
}

bool holds(const std::vector<int>& neighbours, int job) {
  return std::ranges::find(neighbours, job) != neighbours.end();
}

/// What a line gains at most by going on from `job` to `via` and back.
double round_trip_gain(const Problem& problem, int line, int job, int via,
                       const std::vector<double>& prizes) {
  const JobData& first = problem.job(job);
  const JobData& second = problem.job(via);
  const Time there = problem.setup(line, first.family, second.family);
  const Time back = problem.setup(line, second.family, first.family);
  if (there == never || back == never) return -1;
  const Time duration = problem.duration(job, line);
  const Time via_end =
      std::max(second.release, first.release + duration + there) + problem.duration(via, line);
  const Time end = via_end + back + duration;
  if (via_end > second.deadline || end > std::min(first.deadline, problem.horizon())) return -1;
  const Cost cost = problem.setup_weight() * (there + back) + second.lateness_cost(via_end) +
                    first.lateness_cost(end);
  return prizes[job] + prizes[via] - static_cast<double>(cost);
}

}  // namespace

Neighbourhoods first_neighbourhoods(const Problem& problem, const std::vector<double>& prizes,
                                    int largest, const StopCheck& should_stop) {
  Neighbourhoods neighbourhoods(problem.job_count());
  for (int via = 0; via < problem.job_count() && !should_stop(); ++via) {
    std::vector<std::pair<double, int>> gains;
    for (const int line : problem.lines_of(via)) {
      for (const int job : problem.line(line).jobs) {
        const double gain = job == via ? 0 : round_trip_gain(problem, line, job, via, prizes);
        if (gain > 0) gains.emplace_back(-gain, job);
      }
    }
    std::ranges::sort(gains);
    std::vector<int>& neighbours = neighbourhoods[via];
    for (const auto& [gain, job] : gains) {
      if (std::ssize(neighbours) < largest && !holds(neighbours, job)) neighbours.push_back(job);
    }
  }
  return neighbourhoods;
}

bool breaks_memory(const Route& route, const Neighbourhoods& neighbourhoods) {
  bool breaks = false;
  for_each_cycle(route, [&](int job, std::span<const int> between) {
    breaks = breaks ||
             std::ranges::all_of(between, [&](int via) { return holds(neighbourhoods[via], job); });
  });
  return breaks;
}

bool forbid_cycles(const Route& route, Neighbourhoods& neighbourhoods, int largest) {
  bool grew = false;
  for_each_cycle(route, [&](int job, std::span<const int> between) {
    const auto has_room = [&](int via) {
      return std::ssize(neighbourhoods[via]) < largest || holds(neighbourhoods[via], job);
    };
    if (!std::ranges::all_of(between, has_room)) return;
    for (const int via : between) {
      if (holds(neighbourhoods[via], job)) continue;
      neighbourhoods[via].push_back(job);
      grew = true;
    }
  });
  return grew;
}

}  // namespace hopt
