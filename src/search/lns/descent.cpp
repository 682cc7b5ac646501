#include "search/lns/descent.hpp"

#include <algorithm>
#include <cmath>

#include "search/constructor.hpp"

namespace hopt {
namespace {

// As shares of the mean setup. Each descent draws its own tolerance, so no move is barred for good.
constexpr double least_tolerance = 0.2;
constexpr double most_tolerance = 1.2;
// How far from the job's own time, in positions, trades with other lines are tried.
constexpr int trade_reach = 2;
constexpr int longest_traded_block = 2;
constexpr int work_to_filter = 2;
// A probe looks this many positions to either side, so that its work is bounded on any line.
constexpr int probe_reach = 1000;
// With earliness no bound sifts the exchanges, so far moves are left to the Inserter.
constexpr int probe_reach_with_earliness = 2;
// Block moves take the square of a line's length.
constexpr int longest_line_for_block_moves = 400;

/// The setup from the job before gap `from` to the job after gap `to`, less the one now at `to`.
Time setup_change(const LineState& line, int from, int to) {
  if (to == line.size()) return 0;
  return line.setup(line.at(from - 1).family, line.at(to).family) - line.at(to).setup;
}

/// Swaps the two blocks between three gaps.
Exchange rotation(int line, int a, int b, int c) {
  const int first = std::min({a, b, c});
  const int last = std::max({a, b, c});
  const int middle = a + b + c - first - last;
  return {{line, first, middle}, {line, middle, last}};
}

/// From a sample. A forbidden changeover counts as a little, so that the mean is 0 only if the
/// order of jobs is free.
double mean_setup(const Problem& problem) {
  constexpr int samples = 500;
  Random random(0);
  double sum = 0;
  for (int sample = 0; sample < samples; ++sample) {
    const int line = random.below(problem.line_count());
    const int from = random.pick(problem.jobs()).family;
    const Time setup = problem.setup(line, from, random.pick(problem.jobs()).family);
    sum += setup == never ? 1 : static_cast<double>(setup);
  }
  return sum / samples;
}

}  // namespace

Descent::Descent(const Problem& problem)
    : problem_(&problem),
      mean_setup_(mean_setup(problem)),
      filter_(problem),
      inserter_(problem),
      is_awake_(problem.job_count()) {}

void Descent::wake(int job) {
  if (is_awake_[job] != 0) return;
  is_awake_[job] = 1;
  awake_.push_back(job);
}

void Descent::make(Plan& plan, const Exchange& move) {
  for (const Block& block : {move.first, move.second}) {
    const LineState& line = plan.line(block.line);
    for (const int gap : {block.begin, block.end}) {
      if (gap < line.size()) wake(line.jobs()[gap]);
    }
  }
  exchanger_.apply(plan, move);
}

void Descent::cost(Probe& probe, const Exchange& move) {
  probe.work += work_to_filter + probe.line.size() / 2;
  const Cost delta = exchange_delta(probe.plan, move, probe.best_delta - 1);
  if (delta >= probe.best_delta) return;
  probe.best_delta = delta;
  probe.best_move = move;
}

[[gnu::always_inline]] inline void Descent::consider(Probe& probe, const Exchange& move) const {
  probe.work += work_to_filter;
  const double bound = filter_.least_delta(probe.plan, move);
  if (bound >= static_cast<double>(probe.best_delta) - 0.5) return;
  if (!probe.trusts_bounds || std::isinf(bound)) return cost(probe, move);
  if (bound >= probe.least_bound) return;
  probe.least_bound = bound;
  probe.most_promising = move;
}

void Descent::try_moving_the_job(Probe& probe) const {
  const LineState& line = probe.line;
  const int index = line.line();
  const int own = probe.position;
  const Time removal = setup_change(line, own, own + 1);
  const int reach = problem_->has_earliness() ? probe_reach_with_earliness : probe_reach;
  const int last = std::min(own + reach, line.size());
  for (int gap = std::max(own - reach, 0); gap <= last; ++gap) {
    if (gap == own || gap == own + 1) continue;
    const Time arrival = setup_change(line, gap, own);
    if (removal + arrival + setup_change(line, own + 1, gap) <= probe.tolerance) {
      consider(probe, rotation(index, own, own + 1, gap));
    }
    if (gap == line.size() || gap + 1 == own) continue;
    const Time swap = arrival + setup_change(line, own + 1, gap + 1) +
                      setup_change(line, own, gap) + setup_change(line, gap + 1, own + 1);
    const auto [first, second] = std::minmax(own, gap);
    if (swap <= probe.tolerance) {
      consider(probe, {{index, first, first + 1}, {index, second, second + 1}});
    }
  }
}

// Three gaps in cyclic order: the job before each is joined to the job after the next. As in Lin
// and Kernighan's search, the first new setup must be about as short as the one that it replaces.
void Descent::try_block_moves(Probe& probe) {
  const LineState& line = probe.line;
  const int own = probe.position;
  const int gaps = line.size() + 1;
  families_.resize(2 * static_cast<std::size_t>(gaps));
  closing_changes_.resize(families_.size());
  for (int gap = 0; gap < gaps; ++gap) {
    const bool is_end = gap == line.size();
    families_[gap] = families_[gap + gaps] = is_end ? problem_->no_family() : line.at(gap).family;
    closing_changes_[gap] = closing_changes_[gap + gaps] =
        setup_change(line, gap, own) - (is_end ? 0 : line.at(gap).setup);
  }
  const int* families = families_.data();
  const Time* closing = closing_changes_.data();
  const Time longest_first = line.at(own).setup + probe.tolerance / 10;
  for (int lap = own + 1; lap < own + gaps; ++lap) {
    if (line.setup(line.at(own - 1).family, families[lap]) > longest_first) continue;
    const int second = lap % gaps;
    probe.work += (own + gaps - lap) / 8;
    const Time* setups = line.setups_from(line.at(second - 1).family);
    const Time most = probe.tolerance - setup_change(line, own, second);
    for (int third = lap + 1; third < own + gaps; ++third) {
      if (setups[families[third]] + closing[third] > most) [[likely]]
        continue;
      consider(probe, rotation(line.line(), own, second, third < gaps ? third : third - gaps));
    }
  }
}

void Descent::try_trades(Probe& probe, const LineState& other) const {
  const LineState& line = probe.line;
  const int own = probe.position;
  const auto trade = [&](int length, int begin, int other_length) {
    if (own + length > line.size() || begin + other_length > other.size()) return;
    consider(probe,
             {{line.line(), own, own + length}, {other.line(), begin, begin + other_length}});
  };
  const int near = other.position_at(line.at(own).start);
  const int last = std::min(near + trade_reach, other.size());
  for (int begin = std::max(near - trade_reach, 0); begin <= last; ++begin) {
    trade(1, begin, 0);
    trade(1, begin, 1);
    if (begin != near && begin != near + 1) continue;
    trade(1, begin, longest_traded_block);
    trade(longest_traded_block, begin, 1);
    trade(longest_traded_block, begin, longest_traded_block);
    trade(line.size() - own, begin, other.size() - begin);
  }
}

bool Descent::reinsert(Plan& plan, int job, Random& random, Meter& meter) {
  const int home = plan.line_of(job);
  const LineState& line = plan.line(home);
  const int position = line.position_of(job);
  const Cost gain = line.cost() - line.cost_without(position);
  if (gain <= 0) return false;
  plan.erase(home, position);
  const auto better =
      inserter_.best(job, plan.lines(), problem_->lines_of(job), gain - 1, random.next());
  const bool moves = better && (better->line != home || better->position != position);
  if (moves && position < line.size()) wake(line.jobs()[position]);
  plan.insert(job, better.value_or(Insertion{home, position, gain}));
  meter.spend(inserter_.take_work() + work_of_an_insertion(*problem_, 0, line.size()));
  return moves;
}

void Descent::descend(Plan& plan, Random& random, Meter& meter) {
  const auto tolerance =
      static_cast<Time>(mean_setup_ * random.uniform(least_tolerance, most_tolerance));
  while (!awake_.empty() && !meter.is_out()) {
    std::swap(awake_[random.below(std::ssize(awake_))], awake_.back());
    const int job = awake_.back();
    awake_.pop_back();
    is_awake_[job] = 0;
    if (!plan.is_placed(job)) continue;
    if (problem_->has_earliness() && reinsert(plan, job, random, meter)) continue;

    const LineState& line = plan.line(plan.line_of(job));
    Probe probe{plan, line, line.position_of(job), tolerance};
    for (const int index : problem_->lines_of(job)) filter_.update(plan.line(index));
    probe.trusts_bounds = line.size() > longest_line_for_block_moves;
    try_moving_the_job(probe);
    if (mean_setup_ > 0 && !problem_->has_earliness() &&
        line.size() <= longest_line_for_block_moves)
      try_block_moves(probe);
    for (const int other : problem_->lines_of(job)) {
      if (other != line.line()) try_trades(probe, plan.line(other));
    }
    if (probe.least_bound < 0) cost(probe, probe.most_promising);
    if (probe.best_delta < 0) make(plan, probe.best_move);
    meter.spend(probe.work + (probe.best_delta < 0 ? 4 : 1) * line.size());
  }
}

}  // namespace hopt
