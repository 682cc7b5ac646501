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
  const LineRules& rules = problem.rules(line);
  const Step first = rules.step_after_setup(problem.line(line).available, 0, job);
  if (!rules.allows(first, job)) return -1;
  const LineEnd back = rules.then(rules.then({first.end, problem.job(job).family}, via), job);
  return back.cost == infeasible ? -1 : prizes[job] + prizes[via] - static_cast<double>(back.cost);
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
