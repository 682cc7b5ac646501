#include "io/understood.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/dates.hpp"
#include "io/units.hpp"
#include "model/calendar.hpp"
#include "support/phrases.hpp"

namespace hopt {
namespace {

constexpr std::int64_t most_breaks_listed = 100'000;

std::vector<Break> working_spans(const Calendar& calendar, Time time, std::size_t most) {
  const WorkingTime table(calendar, most_breaks_listed);
  std::vector<Break> spans;
  for (; spans.size() < most && (time = table.first_room(time, 1)) < never;
       time = spans.back().to) {
    spans.push_back({time, table.next_break(time)});
  }
  return spans;
}

/// Of breaks that all recur each week. Empty if they leave no time, or cut it too fine to be shown.
std::string working_week(const Calendar& weekly, std::int64_t origin, double tick_seconds) {
  constexpr std::array<std::string_view, days_per_week> names{"Mon", "Tue", "Wed", "Thu",
                                                              "Fri", "Sat", "Sun"};
  constexpr std::size_t most_spans = 200;
  const auto seconds = [&](Time time) {
    return origin + std::llround(std::min(static_cast<double>(time) * tick_seconds, 1e18));
  };
  const auto clock = [](std::int64_t time) {
    return fmt::format("{:02}:{:02}", time / 3600, time / 60 % 60);
  };
  const Time steady = std::max<Time>(std::ranges::max(weekly.breaks, {}, &Break::to).to, 0);
  if (seconds(steady) - origin > 1'000'000 * day_seconds) return {};
  const std::int64_t first_day = midnight_before(seconds(steady)) + day_seconds;
  const std::vector<Break> spans = working_spans(weekly, steady, most_spans);
  if (spans.empty() || seconds(spans.back().to) < first_day + days_per_week * day_seconds)
    return {};
  std::array<std::vector<std::string>, days_per_week> hours;
  for (std::int64_t day = first_day; day < first_day + days_per_week * day_seconds;
       day += day_seconds) {
    for (const Break& span : spans) {
      const std::int64_t from = std::max<std::int64_t>(seconds(span.from) - day, 0);
      const std::int64_t to = std::min<std::int64_t>(seconds(span.to) - day, day_seconds);
      if (from < to) hours.at(weekday_of(day)).push_back(clock(from) + "-" + clock(to));
    }
  }
  std::vector<std::string> parts;
  for (int first = 0, last = 0; first < days_per_week; first = ++last) {
    while (last + 1 < days_per_week && hours.at(last + 1) == hours.at(first)) ++last;
    if (hours.at(first).empty()) continue;
    parts.push_back(fmt::format("{}{}{} {}", names.at(first), last > first ? "-" : "",
                                last > first ? names.at(last) : "",
                                fmt::join(hours.at(first), " and ")));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

std::vector<std::string> costs_that_never_apply(const Instance& instance) {
  std::vector<std::string> costs;
  const auto add = [&](bool late, std::string_view which, auto never_applies) {
    const auto count = std::ranges::count_if(instance.jobs, [&](const Job& job) {
      return (late ? job.late_penalty + job.tardiness_weight : job.earliness_weight) > 0 &&
             never_applies(job);
    });
    if (count > 0)
      costs.push_back(fmt::format("the cost of being {}, for {} {}", late ? "late" : "early",
                                  counted(count, "job"), which));
  };
  for (const bool late : {true, false})
    add(late, "with no \"due\"", [](const Job& job) { return !job.due; });
  add(true, "with a deadline that is not after its \"due\"",
      [](const Job& job) { return job.due && job.deadline && job.deadline <= job.due; });
  return costs;
}

std::vector<std::pair<const char*, Cost>> further_costs(const Instance& instance,
                                                        const CheckResult& result) {
  const auto pays_for_a_line = [](const Job& job) {
    return std::ranges::any_of(job.line_costs, &LineCost::cost);
  };
  std::vector<std::pair<const char*, Cost>> parts;
  if (instance.makespan_weight > 0) parts.emplace_back("makespan", result.makespan_cost);
  if (has_earliness(instance)) parts.emplace_back("earliness", result.earliness_cost);
  if (std::ranges::any_of(instance.jobs, pays_for_a_line))
    parts.emplace_back("assignment", result.assignment_cost);
  if (std::ranges::any_of(instance.lines, &Line::fixed_cost))
    parts.emplace_back("lines used", result.fixed_cost);
  return parts;
}

std::string further_costs_text(const Instance& instance, const CheckResult& result) {
  std::string text;
  for (const auto& [name, cost] : further_costs(instance, result))
    text += fmt::format(", {} {}", name, format_cost(instance.units, cost));
  return text;
}

std::string working_hours(const Calendar& calendar, const Units& units) {
  const std::int64_t unit = seconds_in(units.time_unit).value_or(1);
  const Time week = days_per_week * day_seconds / unit * units.ticks_per_unit;
  Calendar weekly;
  std::vector<Break> others;
  for (const Break& each : calendar.breaks)
    (each.every && week % *each.every == 0 ? weekly.breaks : others).push_back(each);
  const auto span = [&](const Break& each) {
    return format_time(units, each.from) +
           (each.to >= never ? " on" : " to " + format_time(units, each.to));
  };
  if (units.origin && !weekly.breaks.empty()) {
    std::string text =
        working_week(weekly, *units.origin,
                     static_cast<double>(unit) / static_cast<double>(units.ticks_per_unit));
    const Time begin = std::ranges::min(weekly.breaks, {}, &Break::from).from;
    const auto is_earlier = [&](const Break& each) { return !each.every && each.to <= begin; };
    if (!text.empty() && std::ranges::count_if(others, is_earlier) > 1) {
      std::erase_if(others, is_earlier);
      text = fmt::format("by dates until {}, then {}", format_time(units, begin), text);
    }
    if (!text.empty() && !others.empty()) {
      text += ", but not from " + span(std::ranges::min(others, {}, &Break::from));
      if (others.size() > 1) text += fmt::format(" or in {} more", others.size() - 1);
    }
    if (!text.empty()) return text;
  }
  constexpr std::size_t most_shown = 3;
  std::vector<std::string> spans;
  for (const Break& each : working_spans(calendar, 0, most_shown + 1))
    spans.push_back(spans.size() < most_shown ? "from " + span(each) : "and later");
  return spans.empty() ? "never" : fmt::format("{}", fmt::join(spans, ", "));
}

}  // namespace hopt
