#include "report/gantt_breaks.hpp"

#include <algorithm>

#include "model/calendar.hpp"

namespace hopt::report {

std::optional<std::vector<std::vector<Stretch>>> breaks_within(const Instance& instance,
                                                               Stretch shown, std::size_t most) {
  const std::vector<WorkingTime> calendars = working_times(instance);
  std::vector<std::vector<Stretch>> breaks(calendars.size());
  std::size_t drawn = 0;
  for (int index = 0; index < std::ssize(calendars); ++index) {
    const auto users = std::ranges::count(instance.lines, std::optional(index), &Line::calendar);
    if (users == 0) continue;
    const WorkingTime& calendar = calendars[index];
    for (Time start = calendar.next_break(shown.start); start < shown.end;) {
      drawn += users;
      if (drawn > most) return std::nullopt;
      const Time end = std::min(calendar.first_room(start, 1), shown.end);
      breaks[index].push_back({start, end});
      start = end < shown.end ? calendar.next_break(end) : end;
    }
  }
  return breaks;
}

std::vector<Stretch> between_breaks(Stretch whole, std::span<const Stretch> breaks) {
  if (whole.start == whole.end) return {whole};
  std::vector<Stretch> pieces;
  auto next = std::ranges::upper_bound(breaks, whole.start, {}, &Stretch::end);
  for (; next != breaks.end() && next->start < whole.end; ++next) {
    if (next->start > whole.start) pieces.push_back({whole.start, next->start});
    whole.start = next->end;
  }
  if (whole.start < whole.end) pieces.push_back(whole);
  return pieces;
}

}  // namespace hopt::report
