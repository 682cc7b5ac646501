#include "model/calendar.hpp"

#include <functional>
#include <numeric>
#include <queue>
#include <utility>

#include "model/limits.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

// From a time in the first cycle, each recurring gap begins within the second and ends in the
// third.
constexpr Time fewest_cycles = 3;
// Folding takes a division, so short cycles are listed for about this many breaks.
constexpr Time breaks_listed_anyway = 1024;
constexpr int buckets_per_gap = 4;

/// Of all repeating breaks together: 0 if there are none, `never` if it is out of reach.
Time common_period(const Calendar& calendar) {
  Time period = 0;
  for (const Break& each : calendar.breaks) {
    if (!each.every) continue;
    const Time factor = period == 0 ? 1 : period / std::gcd(period, *each.every);
    if (factor > limits::time / *each.every) return never;
    period = factor * *each.every;
  }
  return period;
}

}  // namespace

WorkingTime::WorkingTime(const Calendar& calendar, std::int64_t most_breaks) {
  const Time period = common_period(calendar);
  Time breaks_in_a_cycle = 1;
  for (const Break& each : calendar.breaks) {
    cycle_begin_ = std::max(cycle_begin_, each.to);
    if (!each.every) continue;
    breaks_in_a_cycle = std::min(breaks_in_a_cycle + period / *each.every, never);
    longest_recurring_gap_ =
        std::clamp<Time>(*each.every - (each.to - each.from), 0, longest_recurring_gap_);
  }
  const Time cycles = std::max(fewest_cycles, std::min(breaks_listed_anyway / breaks_in_a_cycle,
                                                       limits::time / std::max<Time>(period, 1)));
  const Time until = period == 0 ? never : std::min(cycle_begin_ + cycles * period, never / 2);
  const Time listed_until = list_gaps(calendar, until, most_breaks);
  is_whole_ = period != never && listed_until == until;
  index_gaps(period == 0 ? cycle_begin_ : listed_until);
  if (!is_whole_ || period == 0) return;

  period_ = period;
  fold_from_ = until - (fewest_cycles - 1) * period;
  work_in_a_cycle_ = work_before(cycle_begin_ + period) - work_before(cycle_begin_);
  longest_recurring_gap_ = 0;
  for (const Gap* gap = gap_at(cycle_begin_); gap->begin < settled(); ++gap) {
    longest_recurring_gap_ = std::max(longest_recurring_gap_, gap->end - gap->begin);
  }
}

/// Returns how far it came.
Time WorkingTime::list_gaps(const Calendar& calendar, Time until, std::int64_t most_breaks) {
  using Occurrence = std::pair<Time, const Break*>;
  std::priority_queue<Occurrence, std::vector<Occurrence>, std::greater<>> coming;
  for (const Break& each : calendar.breaks) {
    const Time laps_before_0 = each.every && each.to < 0 ? -each.to / *each.every : 0;
    coming.emplace(each.from + laps_before_0 * each.every.value_or(0), &each);
  }
  Time time = 0;
  Time work = 0;
  const auto work_until = [&](Time end) {
    if (end <= time) return;
    gaps_.push_back({time, end, work});
    work += end - time;
  };
  for (; !coming.empty() && coming.top().first < until; --most_breaks) {
    const auto [from, each] = coming.top();
    if (most_breaks <= 0) until = from;
    coming.pop();
    work_until(from);
    time = std::max(time, from + (each->to - each->from));
    if (each->every) coming.emplace(from + *each->every, each);
  }
  work_until(until);
  gaps_.push_back({never, 8 * never, work});
  return until;
}

void WorkingTime::index_gaps(Time until) {
  const int last = static_cast<int>(gaps_.size()) - 1;
  const auto length = [&](int gap) { return gaps_[gap].end - gaps_[gap].begin; };
  for (int gap = last - 1; gap >= 0; --gap) {
    int next = gap + 1;
    while (length(next) <= length(gap)) next = gaps_[next].next_longer;
    gaps_[gap].next_longer = next;
  }
  while (until >> bucket_bits_ > buckets_per_gap * Time{last + 1}) ++bucket_bits_;
  int gap = 0;
  for (Time bucket = 0; bucket <= std::max<Time>(until, 0) >> bucket_bits_; ++bucket) {
    while (gaps_[gap].end <= bucket << bucket_bits_) ++gap;
    first_gap_.push_back(gap);
  }
}

Time WorkingTime::work_before(Time time) const {
  const Gap& gap = *gap_at(time);
  return gap.work_before + std::max<Time>(time - gap.begin, 0);
}

Time WorkingTime::after_working(Time time, Time work) const {
  if (work == 0 || time >= never) return std::min(time, never);
  Time skipped = whole_cycles(time);
  const Gap* gap = gap_at(time - skipped);
  Time total = gap->work_before + std::max<Time>(time - skipped - gap->begin, 0) + work;
  if (total > gaps_.back().work_before) {
    if (work_in_a_cycle_ == 0) return never;
    const Time cycles = (total - work_before(cycle_begin_) - 1) / work_in_a_cycle_;
    if (cycles > never / period_) return never;
    skipped += cycles * period_;
    total -= cycles * work_in_a_cycle_;
    gap = gaps_.data();
  }
  // Most work ends in this gap or the next.
  if (gap[1].work_before < total && (++gap)[1].work_before < total) {
    const auto is_before = [&](const Gap& each) { return each.work_before < total; };
    gap = std::partition_point(gap, &gaps_.back(), is_before) - 1;
  }
  return std::min(skipped + gap->begin + (total - gap->work_before), never);
}

Time WorkingTime::first_room(Time time, Time length) const {
  if (length == 0 || time >= never) return std::min(time, never);
  const Time skipped = whole_cycles(time);
  const Gap* gap = gap_at(time - skipped);
  Time start = std::max(time - skipped, gap->begin);
  if (start + length > gap->end) {
    for (++gap; gap->end - gap->begin < length;) gap = &gaps_[gap->next_longer];
    start = gap->begin;
  }
  return std::min(start + skipped, never);
}

std::vector<WorkingTime> working_times(const Instance& instance, std::int64_t most_breaks) {
  return mapped(instance.calendars, [&](const Calendar& calendar) {
    const std::int64_t share = most_breaks / std::ssize(instance.calendars);
    return WorkingTime(calendar, share + std::ssize(calendar.breaks));
  });
}

}  // namespace hopt
