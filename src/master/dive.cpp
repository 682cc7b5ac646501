#include "master/dive.hpp"

#include "master/covering_lp.hpp"
#include "search/constructor.hpp"

namespace hopt {
namespace {

// Without it all dives on one core would be the same.
constexpr double choice_noise = 0.5;
constexpr double least_kept_share = 0.25;
constexpr double most_kept_share = 0.7;
constexpr double least_value = 1e-6;

std::optional<int> choose_column(const CoveringLp& lp, Random& random) {
  std::optional<int> chosen;
  double highest = 0;
  for (int column = 0; column < std::ssize(lp.columns()); ++column) {
    if (lp.value(column) < least_value) continue;
    const double merit = lp.value(column) * random.uniform(1 - choice_noise, 1 + choice_noise);
    if (merit <= highest) continue;
    highest = merit;
    chosen = column;
  }
  return chosen;
}

}  // namespace

std::optional<Draft> covering_dive(const Problem& problem, const Core& core, const Draft& known,
                                   Random& random, const StopCheck& should_stop) {
  CoveringLp lp(problem, core.columns, core.ceilings);
  Plan plan(problem);
  const auto fix = [&](int line, std::span<const int> jobs) {
    plan.assign(line, jobs);
    lp.fix(line, plan.line(line).jobs());
  };
  const double kept_share = random.uniform(least_kept_share, most_kept_share);
  for (int line = 0; line < std::ssize(known.lines); ++line) {
    if (random.chance(kept_share)) fix(line, known.lines[line]);
  }
  lp.suggest(core.prices);
  while (true) {
    if (!lp.solve(should_stop)) return std::nullopt;
    const std::optional<int> chosen = choose_column(lp, random);
    if (!chosen) break;
    fix(lp.columns()[*chosen].line, lp.columns()[*chosen].jobs);
  }
  Constructor constructor(problem);
  constructor.insert_all(plan, jobs_by_urgency(problem), random, should_stop);
  for (int line = 0; line < problem.line_count(); ++line) {
    constructor.reorder_fully(plan, line, random, should_stop);
  }
  return plan.draft();
}

}  // namespace hopt
