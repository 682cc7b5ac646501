#pragma once

#include <limits>
#include <vector>

#include "search/exchange.hpp"
#include "search/lns/shift_table.hpp"

namespace hopt {

/// Rules out most exchanges in constant time. It is much tighter than the bound within
/// exchange_delta() where on-time jobs would turn tardy, at the price of a table for each line.
class ExchangeFilter {
 public:
  explicit ExchangeFilter(const Problem& problem)
      : problem_(&problem),
        // Only then does a shift pass through a block without growing, and cost only on its line.
        has_bounds_(!problem.has_calendars() && problem.is_separable() && !problem.has_earliness()),
        has_priced_arcs_(problem.has_priced_arcs()),
        setup_price_(static_cast<double>(problem.rules(0).cost_of_setup_time(1))),
        tables_(problem.line_count(), ShiftTable(problem.typical_duration())) {}

  /// Must be called after a line has changed and before its exchanges are asked about.
  void update(const LineState& line) {
    if (has_bounds_) tables_[line.line()].update(*problem_, line);
  }

  /// A lower bound on the change in cost, but for rounding; minus infinity where it has none.
  [[nodiscard]] double least_delta(const Plan& plan, const Exchange& move) const {
    constexpr double unknown = -std::numeric_limits<double>::infinity();
    if (!has_bounds_) return unknown;
    const auto& [a, b] = move;
    const LineState& first = plan.line(a.line);
    const LineState& second = plan.line(b.line);
    Estimate estimate = after_prefix(first, a.begin);
    if (a.line == b.line) {
      append(estimate, first, b.begin, b.end);
      append(estimate, first, a.end, b.begin);
      append(estimate, first, a.begin, a.end);
      append(estimate, first, b.end, first.size());
      return estimate.change + ending_change(estimate, first);
    }
    if (first.kind() != second.kind()) return unknown;
    Estimate other = after_prefix(second, b.begin);
    append(estimate, second, b.begin, b.end);
    append(estimate, first, a.end, first.size());
    append(other, first, a.begin, a.end);
    append(other, second, b.end, second.size());
    return estimate.change + ending_change(estimate, first) + other.change +
           ending_change(other, second);
  }

 private:
  /// Of a line pieced together from blocks; both figures may be too low.
  struct Estimate {
    Time time = 0;
    int family = 0;
    double change = 0;
  };

  [[nodiscard]] double ending_change(const Estimate& estimate, const LineState& line) const {
    const LineData& data = problem_->line(line.line());
    if (!data.end_cost || estimate.time >= never) return 0;
    return static_cast<double>(data.cost_of_ending(estimate.time, estimate.family) -
                               (line.cost() - line.last().cost_sum));
  }

  /// In what the job's arc costs besides its time, if it comes after this family instead.
  [[gnu::noinline]] static double listed_change(const LineState& line, int family, int position) {
    const auto listed = [&](int from) {
      return line.rules().arc_cost(from, line.at(position).job, 0);
    };
    return static_cast<double>(listed(family) - listed(line.at(position - 1).family));
  }

  static Estimate after_prefix(const LineState& line, int length) {
    return {line.at(length - 1).end, line.at(length - 1).family};
  }

  [[gnu::always_inline]] void append(Estimate& estimate, const LineState& source, int begin,
                                     int end) const {
    if (begin == end) return;
    const Visit& first = source.at(begin);
    const Visit& last = source.at(end - 1);
    const Time setup = source.setup(estimate.family, first.family);
    Time shift = estimate.time + setup - first.start;
    shift = std::min(shift, std::max<Time>(shift - (last.wait_sum - first.wait_sum), 0));
    estimate.change += setup_price_ * static_cast<double>(setup - first.setup);
    if (has_priced_arcs_) [[unlikely]]
      estimate.change += listed_change(source, estimate.family, begin);
    estimate.time = last.end + shift;
    estimate.family = last.family;
    // A job that moves far shifts beyond the table's tangents.
    if (end - begin == 1) {
      const JobData& job = problem_->job(first.job);
      estimate.change +=
          static_cast<double>(job.lateness_cost(std::min(estimate.time, problem_->horizon())) -
                              job.lateness_cost(first.end));
      return;
    }
    const Cost penalties = shift < 0 ? last.penalty_sum - source.at(begin - 1).penalty_sum : 0;
    estimate.change +=
        tables_[source.line()].least_change(begin, end, shift) - static_cast<double>(penalties);
  }

  const Problem* problem_;
  bool has_bounds_;
  bool has_priced_arcs_;
  double setup_price_;
  std::vector<ShiftTable> tables_;
};

}  // namespace hopt
