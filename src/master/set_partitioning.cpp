#include "master/set_partitioning.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>

#include "master/partition/branch_and_bound.hpp"
#include "master/partition/presolve.hpp"

namespace hopt {
namespace {

using partition::Subpartition;
using partition::Verdict;

/// Of a part's time, if CBC is to follow.
constexpr double presolve_share = 0.75;

Verdict solve_part(Subpartition& part, double seconds, const PartitionLimits& limits) {
  const Stopwatch clock;
  const auto is_over = [&](double share) {
    return clock.seconds() >= share * seconds || (limits.should_stop && limits.should_stop());
  };
  if (is_over(1)) return {};
  const double share = limits.nodes > 0 ? presolve_share : 1;
  if (presolve(part, limits.presolve_steps, [&] { return is_over(share); })) return {true};
  if (limits.nodes == 0 || is_over(1)) return {};
  return branch_and_bound(part, seconds - clock.seconds(), limits.nodes, limits.should_stop);
}

/// Each part gets an even share of the time that is left, so what the small ones spare goes to the
/// large ones.
std::vector<Verdict> solve_parts(std::vector<Subpartition>& parts, const PartitionLimits& limits,
                                 const Stopwatch& clock) {
  const auto count = static_cast<int>(parts.size());
  std::vector<Verdict> verdicts(count);
  std::atomic<int> next = 0;
  const auto work = [&] {
    for (int index = next++; index < count; index = next++) {
      const int turns = (count - index + limits.threads - 1) / limits.threads;
      verdicts[index] =
          solve_part(parts[index], (limits.seconds - clock.seconds()) / turns, limits);
    }
  };
  if (limits.on_each_thread && count > 1) {
    limits.on_each_thread(work);
  } else {
    work();
  }
  return verdicts;
}

}  // namespace

Partition best_partition(const Problem& problem, std::span<const Column> columns,
                         const Draft& start, const PartitionLimits& limits, const Prices& prices) {
  const Stopwatch clock;
  Plan plan(problem);
  plan.load(start);
  Partition best{plan.draft()};
  std::vector<Column> all;
  for (const LineState& line : plan.lines()) all.push_back(line.column());
  all.insert(all.end(), columns.begin(), columns.end());
  std::vector<Subpartition> parts = partition::split_into_parts(plan, all, prices);

  best.proven = true;
  for (const Verdict& verdict : solve_parts(parts, limits, clock)) {
    best.proven = best.proven && verdict.proven;
    best.cbc_runs += verdict.by_cbc ? 1 : 0;
    if (best.failure.empty()) best.failure = verdict.failure;
  }
  plan.clear();
  for (const Subpartition& part : parts) {
    for (const partition::Group& group : part.groups) {
      for (const Column* column : group.choice().columns) plan.assign(column->line, column->jobs);
    }
  }
  assert(plan.cost() <= best.draft.score.cost);
  if (plan.score() < best.draft.score) best.draft = plan.draft();
  return best;
}

}  // namespace hopt
