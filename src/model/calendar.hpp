// A Calendar as a table of the gaps between its breaks, for quick look-ups. Once all single breaks
// have passed the gaps recur, so the table holds a few cycles and later times are folded into them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "hopt/instance.hpp"
#include "model/limits.hpp"

namespace hopt {

/// Later than any reachable time, and the "time" of a forbidden setup or an impossible duration.
constexpr Time never = Time{1} << 58;

class WorkingTime {
 public:
  /// The working time `begin <= t < end`.
  struct Gap {
    Time begin = 0;
    Time end = 0;
    Time work_before = 0;
    int next_longer = 0;  ///< The index of the next gap that is longer than this one.
  };

  /// Looks at no more than `most_breaks` occurrences; see is_whole().
  WorkingTime(const Calendar& calendar, std::int64_t most_breaks);

  /// When `work` units of working time have passed since `time`, or `never`.
  [[nodiscard]] Time after_working(Time time, Time work) const;
  /// The first time from `time` on with `length` units free of breaks, or `never`.
  [[nodiscard]] Time first_room(Time time, Time length) const;
  /// The end of the gap that holds `time`; `time` itself in a break.
  [[nodiscard]] Time next_break(Time time) const {
    const Time folded = time - whole_cycles(time);
    const Gap& gap = *gap_at(folded);
    return gap.begin <= folded ? time + (gap.end - folded) : time;
  }

  /// False if the table was cut short. It then reads as if a last break never ended.
  [[nodiscard]] bool is_whole() const { return is_whole_; }
  /// No longer gap comes again and again: 0 if the line stops for good, `never` if its breaks do.
  [[nodiscard]] Time longest_recurring_gap() const { return longest_recurring_gap_; }
  /// Gaps that do not recur end by then.
  [[nodiscard]] Time settled() const { return cycle_begin_ + period_; }

 private:
  [[nodiscard]] Time whole_cycles(Time time) const {
    return time < fold_from_ ? 0 : (time - cycle_begin_) / period_ * period_;
  }
  /// The first gap that ends after `time`.
  [[nodiscard]] const Gap* gap_at(Time time) const {
    const auto bucket = std::min<std::size_t>(time >> bucket_bits_, first_gap_.size() - 1);
    const Gap* gap = &gaps_[first_gap_[bucket]];
    while (gap->end <= time) ++gap;
    return gap;
  }
  [[nodiscard]] Time work_before(Time time) const;
  Time list_gaps(const Calendar& calendar, Time until, std::int64_t most_breaks);
  void index_gaps(Time until);

  std::vector<Gap> gaps_;       ///< The last one stands for `never`.
  std::vector<int> first_gap_;  ///< By time >> bucket_bits_.
  int bucket_bits_ = 0;
  bool is_whole_ = true;
  Time cycle_begin_ = 0;
  Time period_ = 0;  ///< 0 if nothing repeats, or the table is not whole.
  Time fold_from_ = 4 * never;
  Time work_in_a_cycle_ = 0;
  Time longest_recurring_gap_ = never;
};

/// By Instance::calendars, which must be valid.
std::vector<WorkingTime> working_times(const Instance& instance,
                                       std::int64_t most_breaks = limits::listed_breaks);

}  // namespace hopt
