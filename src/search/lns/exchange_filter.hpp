#pragma once

#include <vector>

#include "search/exchange.hpp"
#include "search/lns/shift_table.hpp"

namespace hopt {

/// Rules out most exchanges in constant time. It is much tighter than the bound within
/// exchange_delta() where on-time jobs would turn tardy, at the price of a table for each line.
class ExchangeFilter {
 public:
  explicit ExchangeFilter(const Problem& problem)
      : problem_(&problem), tables_(problem.line_count(), ShiftTable(problem.typical_duration())) {}

  /// Must be called after a line has changed and before its exchanges are asked about.
  void update(const LineState& line) { tables_[line.line()].update(*problem_, line); }

  /// False only if the exchange changes the cost by `delta` or more.
  [[nodiscard]] bool may_beat(const Plan& plan, const Exchange& move, Cost delta) const {
    // Only then does a shift pass through a block without growing, and cost only on its line.
    if (problem_->has_calendars() || !problem_->is_separable()) return true;
    const auto& [a, b] = move;
    const LineState& first = plan.line(a.line);
    const LineState& second = plan.line(b.line);
    const double most = static_cast<double>(delta) - 0.5;
    Estimate estimate = after_prefix(first, a.begin);
    if (a.line == b.line) {
      append(estimate, first, b.begin, b.end);
      append(estimate, first, a.end, b.begin);
      append(estimate, first, a.begin, a.end);
      append(estimate, first, b.end, first.size());
      return estimate.change < most;
    }
    if (first.kind() != second.kind()) return true;
    Estimate other = after_prefix(second, b.begin);
    append(estimate, second, b.begin, b.end);
    append(estimate, first, a.end, first.size());
    append(other, first, a.begin, a.end);
    append(other, second, b.end, second.size());
    return estimate.change + other.change < most;
  }

 private:
  /// Of a line pieced together from blocks; both figures may be too low.
  struct Estimate {
    Time time = 0;
    int family = 0;
    double change = 0;
  };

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
    const Cost penalties = shift < 0 ? last.penalty_sum - source.at(begin - 1).penalty_sum : 0;
    estimate.change +=
        static_cast<double>(problem_->setup_weight()) * static_cast<double>(setup - first.setup) -
        static_cast<double>(penalties) + tables_[source.line()].least_change(begin, end, shift);
    estimate.time = last.end + shift;
    estimate.family = last.family;
  }

  const Problem* problem_;
  std::vector<ShiftTable> tables_;
};

}  // namespace hopt
