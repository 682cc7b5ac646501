#include "io/tables/calendars.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/units.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"

namespace hopt {
namespace {

/// It recurs with the other breaks, which keeps their common period short.
Break endless_break(Time from, const std::vector<Break>& others, const Units& units) {
  const auto recurring =
      std::ranges::find_if(others, [](const Break& each) { return each.every.has_value(); });
  const auto unit = seconds_in(units.time_unit);
  const Time otherwise =
      unit ? day_seconds / *unit * units.ticks_per_unit : std::max<Time>(from, 1);
  const Time every = recurring == others.end() ? otherwise : recurring->every.value_or(1);
  return {from, from + every, every};
}

/// Adds the time between the shifts: once as long as single shifts come, and then recurring.
void add_time_outside(const std::vector<Break>& shifts, std::vector<Break>& breaks,
                      const Units& units, const Sheet& sheet) {
  Time steady = 0;
  Time period = 1;
  for (const auto& [from, to, every] : shifts) {
    steady = std::max(steady, every ? std::min(from, to - *every) : to);
    period = Ratio(1, every.value_or(1)).widen(period);
  }
  const WorkingTime outside({.breaks = shifts}, limits::listed_breaks);  // Its gaps are the breaks.
  if (!outside.is_whole()) sheet.fail("too many shifts come before they all repeat together");
  const auto add = [&](Time time, Time until, std::optional<Time> every) {
    while ((time = outside.first_room(time, 1)) < until) {
      breaks.push_back({time, std::min(outside.next_break(time), until), every});
      time = breaks.back().to;
    }
  };
  add(0, steady, std::nullopt);
  if (outside.longest_recurring_gap() == never) {
    breaks.push_back(endless_break(steady, breaks, units));
  } else {
    add(steady, steady + period, period);
  }
}

}  // namespace

void apply_calendars(Instance& instance, const std::deque<BreaksSheet>& sheets, NameIndex& named,
                     const LinesSheet& lines, bool as_written) {
  NameIndex names;
  std::size_t total = 0;
  const auto new_calendar = [&](std::string name, std::optional<int> calendar,
                                std::optional<int> line) {
    while (names.find(name)) name += "'";
    std::vector<Break>& all = instance.calendars.emplace_back(Calendar{.name = name}).breaks;
    for (const BreaksSheet& sheet : sheets) {
      const std::vector<Break> rows = sheet.rows_for(calendar, line);
      if (sheet.kind() == BreaksSheet::Kind::breaks) {
        all.insert(all.end(), rows.begin(), rows.end());
      } else if (!rows.empty()) {
        add_time_outside(rows, all, instance.units, sheet.sheet());
      }
    }
    if ((total += all.size()) > limits::listed_breaks)
      sheets[0].sheet().fail(
          fmt::format("too many breaks: the limit is {}", limits::listed_breaks));
    return names.add(name);
  };
  for (int index = 0; index < std::ssize(named.names()); ++index)
    new_calendar(named.names()[index], index, {});
  const bool has_common = std::ranges::any_of(
      sheets, [](const auto& sheet) { return !sheet.rows_for({}, {}).empty(); });
  const LinesSheet::Choices choices = lines.calendars();
  std::vector<std::optional<int>> chosen(choices.size());
  std::optional<int> common;
  for (int index = 0; index < std::ssize(instance.lines); ++index) {
    Line& line = instance.lines[index];
    if (const std::optional<SheetCell>& choice = choices[index]) {
      line.calendar = chosen[index] = named.find_any_case(choice->text());
      if (!line.calendar && !is_placeholder(choice->text())) {
        choice->fail(unknown_name("calendar", choice->text(), named.names()) + " in " +
                     sheets.back().sheet().source());
      }
    }
    if (std::ranges::any_of(sheets, [&](const auto& sheet) { return sheet.names_line(index); })) {
      line.calendar = new_calendar(line.id, line.calendar, index);
    } else if (!line.calendar && has_common) {
      if (!common) common = new_calendar("breaks", {}, {});
      line.calendar = common;
    }
  }
  for (int index = 0; index < std::ssize(named.names()); ++index) {
    if (std::ranges::count(chosen, std::optional(index)) > 0) continue;
    const std::string cause =
        fmt::format("no line has the calendar {}; name it in a column \"calendar\" of lines.csv",
                    in_quotes(named.names()[index]));
    for (const BreaksSheet& sheet : sheets) {
      bool is_used = as_written || sheet.empty();
      for (int line = 0; line < std::ssize(chosen) && !is_used; ++line)
        is_used = !sheet.rows_for(chosen[line], line).empty();
      if (!is_used) sheet.sheet().fail("no row holds for any line, as " + cause);
    }
    return sheets.back().sheet().warn(cause);
  }
}

bool close_for_good(Instance& instance) {
  const Units& units = instance.units;
  const double tick_seconds =
      Ratio(seconds_in(units.time_unit).value_or(0), units.ticks_per_unit).value();
  bool changed = false;
  for (Calendar& calendar : instance.calendars) {
    for (Break& each : calendar.breaks) {
      if (each.every ||
          static_cast<double>(each.to - each.from) * tick_seconds < foreseeable_seconds)
        continue;
      each = endless_break(each.from, calendar.breaks, units);
      changed = true;
    }
  }
  return changed;
}

}  // namespace hopt
