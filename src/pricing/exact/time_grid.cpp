#include "pricing/exact/time_grid.hpp"

#include <algorithm>
#include <cassert>

#include "pricing/exact/successions.hpp"

namespace hopt {
namespace {

constexpr Price unreached_cell = Price{1} << 62;
/// Prizes add up to less, so raising a value to this floor spares every path without repeats.
constexpr Price lowest = -(Price{1} << 61);
/// In pairs of jobs, all of which one unit of time may look at.
constexpr Time work_between_checks = 1'000'000;

}  // namespace

/// The least value of a path from the start of the line to each cell, and from it to the end.
class TimeGrid::Paths {
 public:
  Paths(const TimeGrid& grid, const Restrictions& restrictions, const FixedPrices& prices)
      : grid_(grid),
        restrictions_(restrictions),
        prices_(prices),
        jobs_(grid.jobs_),
        last_end_(std::min(grid.last_end_, restrictions.greatest_makespan - grid.origin())),
        time_between_checks_(1 + work_between_checks / jobs_ / jobs_),
        successions_(restrictions, jobs_),
        forward_(grid.costs_.size(), unreached_cell),
        previous_(grid.costs_.size(), -1) {}

  /// Both return false if they were stopped.
  bool go_forward(const StopCheck& should_stop) {
    for (int job = 0; job < jobs_; ++job) {
      const Time end = grid_.durations_[job];
      if (successions_.allows(Successions::start, job) && is_open(job, end)) {
        forward_[grid_.cell(job, end)] = value(job, end);
      }
    }
    Ranking ending;
    for (int job = 0; job < jobs_; ++job) ending.emplace_back(unreached_cell, job);
    for (Time time = 1; time < last_end_; ++time) {
      if (time % time_between_checks_ == 0 && should_stop()) return false;
      for (auto& [reached, job] : ending) reached = forward_[grid_.cell(job, time)];
      sort_again(ending);
      if (ending.front().first == unreached_cell) continue;
      for (int job = 0; job < jobs_; ++job) append(job, time, ending);
    }
    return true;
  }

  bool go_backward(const StopCheck& should_stop) {
    backward_.assign(forward_.size(), unreached_cell);
    Ranking starting;
    for (Time time = last_end_; time > 0; --time) {
      if (time % time_between_checks_ == 0 && should_stop()) return false;
      starting.clear();
      for (int job = 0; job < jobs_; ++job) {
        const Time end = time + grid_.durations_[job];
        if (!is_open(job, end) || backward_[grid_.cell(job, end)] == unreached_cell) continue;
        starting.emplace_back(backward_[grid_.cell(job, end)] + value(job, end), job);
      }
      std::ranges::sort(starting);
      for (int job = 0; job < jobs_; ++job) prepend(job, time, starting);
    }
    return true;
  }

  [[nodiscard]] bool has_route_below(std::size_t cell, Price limit) const {
    return backward_[cell] != unreached_cell && forward_[cell] + backward_[cell] < limit;
  }

  /// The best route for each last job, the best first.
  [[nodiscard]] PricingResult best_routes() const {
    constexpr std::size_t wanted = 6;
    constexpr std::int64_t work_per_cell = 4;
    std::vector<std::pair<Price, std::size_t>> best(jobs_, {0, 0});
    for (Time end = 1; end <= last_end_; ++end) {
      for (int job = 0; job < jobs_; ++job) {
        const std::size_t cell = grid_.cell(job, end);
        if (forward_[cell] < best[job].first && successions_.may_be_last(job)) {
          best[job] = {forward_[cell], cell};
        }
      }
    }
    std::ranges::sort(best);
    PricingResult result{.least = best.front().first, .work = work_per_cell * std::ssize(forward_)};
    for (const auto& [least, cell] : best) {
      if (least < 0 && result.routes.size() < wanted) result.routes.push_back(route_to(cell));
    }
    return result;
  }

 private:
  using Ranking = std::vector<std::pair<Price, int>>;

  /// By insertion, since the order changes little from one time to the next.
  static void sort_again(Ranking& ranking) {
    for (std::size_t next = 1; next < ranking.size(); ++next) {
      const auto entry = ranking[next];
      std::size_t at = next;
      for (; at > 0 && entry.first < ranking[at - 1].first; --at) ranking[at] = ranking[at - 1];
      ranking[at] = entry;
    }
  }

  [[nodiscard]] bool is_open(int job, Time end) const {
    return end <= last_end_ && restrictions_.barred_ends[grid_.cell(job, end)] == 0 &&
           restrictions_.barred.front()[job] == 0;
  }
  [[nodiscard]] Price value(int job, Time end) const {
    return grid_.costs_[grid_.cell(job, end)] * prices_.scale - prices_.prizes[job];
  }
  [[nodiscard]] bool may_follow(int first, int second, Time time) const {
    return first != second && grid_.in_order(first, second, time) &&
           successions_.allows(first, second);
  }
  /// Lowering a huge value is as safe for a lower bound as `lowest` is.
  static Price clamped(Price value) { return std::clamp(value, lowest, -lowest); }

  void append(int job, Time time, const Ranking& ending) {
    const Time end = time + grid_.durations_[job];
    if (!is_open(job, end)) return;
    for (const auto& [reached, before] : ending) {
      if (reached == unreached_cell) return;
      if (!may_follow(before, job, time)) continue;
      forward_[grid_.cell(job, end)] = clamped(reached + value(job, end));
      previous_[grid_.cell(job, end)] = before;
      return;
    }
  }

  void prepend(int job, Time time, const Ranking& starting) {
    if (forward_[grid_.cell(job, time)] == unreached_cell) return;
    Price& rest = backward_[grid_.cell(job, time)];
    if (successions_.may_be_last(job)) rest = 0;
    for (const auto& [onward, after] : starting) {
      if (!may_follow(job, after, time)) continue;
      rest = std::min(rest, clamped(onward));
      return;
    }
  }

  [[nodiscard]] Route route_to(std::size_t cell) const {
    auto end = static_cast<Time>(cell / jobs_);
    Route route{.end = grid_.origin() + end};
    for (int job = static_cast<int>(cell % jobs_); job >= 0;) {
      route.jobs.push_back(job);
      route.cost = std::min(infeasible, route.cost + grid_.cost(job, end));
      const int before = previous_[grid_.cell(job, end)];
      end -= grid_.durations_[job];
      job = before;
    }
    std::ranges::reverse(route.jobs);
    return route;
  }

  const TimeGrid& grid_;
  const Restrictions& restrictions_;
  const FixedPrices& prices_;
  int jobs_;
  Time last_end_;
  Time time_between_checks_;
  Successions successions_;
  std::vector<Price> forward_;
  std::vector<Price> backward_;
  std::vector<int> previous_;
};

std::optional<TimeGrid> TimeGrid::of(const Problem& problem, const std::vector<LineGroup>& groups,
                                     std::int64_t memory_bytes) {
  constexpr std::int64_t most_cells = 4'000'000;
  constexpr std::int64_t bytes_per_cell = 32;
  const int jobs = problem.job_count();
  const bool may_idle = problem.has_setups() || problem.has_releases() || problem.has_calendars() ||
                        problem.has_earliness();
  if (jobs == 0 || groups.size() != 1 || may_idle || problem.has_priced_arcs()) return std::nullopt;
  Time work = 0;
  Time longest = 0;
  for (int job = 0; job < jobs; ++job) {
    const Time duration = problem.duration(job, 0);
    if (duration == 0 || duration == never) return std::nullopt;
    work += duration;
    longest = std::max(longest, duration);
  }
  const Time last_end = (work - longest) / problem.line_count() + longest;
  const std::int64_t affordable = std::min(most_cells, memory_bytes / bytes_per_cell);
  if (last_end >= affordable / jobs) return std::nullopt;
  return TimeGrid(problem, work, last_end);
}

TimeGrid::TimeGrid(const Problem& problem, Time total_work, Time last_end)
    : problem_(&problem),
      jobs_(problem.job_count()),
      durations_(problem.durations(0)),
      total_work_(total_work),
      last_end_(last_end) {
  const LineRules& rules = problem.rules(0);
  costs_.assign(cell(0, last_end + 1), infeasible);
  for (Time end = 1; end <= last_end; ++end) {
    for (int job = 0; job < jobs_; ++job) {
      if (end < durations_[job]) continue;
      const Step step = rules.step(origin() + end - durations_[job], problem.no_family(), job);
      assert(step.end == origin() + end);
      if (rules.allows(step, job))
        costs_[cell(job, end)] = rules.cost(problem.no_family(), step, job);
    }
  }
}

Cost TimeGrid::cost(int job, Time end) const { return costs_[cell(job, end)]; }

std::vector<std::uint8_t> TimeGrid::impossible_ends() const {
  std::vector<std::uint8_t> barred(costs_.size(), 1);
  for (int job = 0; job < jobs_; ++job) {
    // A job that started later would find another line free by then.
    const Time last_start = (total_work_ - durations_[job]) / problem_->line_count();
    for (Time end = durations_[job]; end <= last_start + durations_[job]; ++end) {
      if (cost(job, end) != infeasible) barred[cell(job, end)] = 0;
    }
  }
  return barred;
}

bool TimeGrid::in_order(int first, int second, Time time) const {
  const Time end = time + durations_[second];
  const Cost kept = cost(first, time) + cost(second, end);
  const Cost swapped = cost(second, end - durations_[first]) + cost(first, end);
  if (kept != swapped) return kept < swapped;
  return std::pair(problem_->job(first).due, first) < std::pair(problem_->job(second).due, second);
}

bool TimeGrid::admits(const Route& route, const Restrictions& restrictions) const {
  Time time = 0;
  int before = -1;
  for (const int job : route.jobs) {
    const Time end = time + durations_[job];
    if (end > last_end_ || restrictions.barred_ends[cell(job, end)] != 0) return false;
    if (before >= 0 && !in_order(before, job, time)) return false;
    time = end;
    before = job;
  }
  return true;
}

PricingResult TimeGrid::price(const Restrictions& restrictions, const FixedPrices& prices,
                              const StopCheck& should_stop) const {
  Paths paths(*this, restrictions, prices);
  return paths.go_forward(should_stop) ? paths.best_routes() : PricingResult{.least = lowest};
}

void TimeGrid::bar_ends(Restrictions& restrictions, const FixedPrices& prices, Price limit,
                        const StopCheck& should_stop) const {
  Paths paths(*this, restrictions, prices);
  if (!paths.go_forward(should_stop) || !paths.go_backward(should_stop)) return;
  for (std::size_t index = 0; index < costs_.size(); ++index) {
    if (!paths.has_route_below(index, limit)) restrictions.barred_ends[index] = 1;
  }
}

}  // namespace hopt
