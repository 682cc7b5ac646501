#include "model/horizon.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"
#include "model/validate.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

/// The worst that one line can be given: all jobs that it can make, after the last release
/// and the last due date that is worth waiting for.
struct Workload {
  Time start = 0;
  Time work = 0;
  // Kept only for a line with a calendar:
  int jobs = 0;
  Time longest_setup = 0;
  Time longest_pausable = 0;
  Time longest_in_one_piece = 0;

  void add(const Job& job, Time setup, Time duration, const WorkingTime& calendar) {
    ++jobs;
    longest_setup = std::max(longest_setup, setup);
    if (job.pausable) {
      longest_pausable = std::max(longest_pausable, duration);
    } else if (duration <= calendar.longest_recurring_gap()) {
      longest_in_one_piece = std::max(longest_in_one_piece, duration);
    } else {
      start = std::max(start, calendar.settled());  // It runs before then, or not at all.
    }
  }
};

/// An earlier start or less work never gives a later end, so each job is taken to be the worst.
Time end_with_breaks(const Workload& load, const WorkingTime& calendar) {
  const bool stops_for_good = calendar.is_whole() && calendar.longest_recurring_gap() == 0;
  if (stops_for_good) return std::max(load.start, calendar.settled());
  Time time = load.start;
  for (int job = 0; job < load.jobs && time <= limits::time; ++job) {
    time = calendar.after_working(time, load.longest_setup);
    time =
        std::max(calendar.after_working(time, load.longest_pausable),
                 calendar.first_room(time, load.longest_in_one_piece) + load.longest_in_one_piece);
  }
  return time;
}

void require_within_limits(const Instance& instance, int index, const WorkingTime& table,
                           Time start, Time end) {
  const Calendar& calendar = instance.calendars[index];
  const auto fail = [&](std::string_view cause) {
    throw InvalidInstance(fmt::format("calendar {}: {}", calendar.name, cause),
                          InvalidInstance::Part::calendar, index);
  };
  if (end > limits::time && !table.is_whole()) {
    fail(
        fmt::format("the work could outlast the first {} breaks, which is the limit for breaks "
                    "that have not begun to repeat together; count time from a later origin, or "
                    "use periods that divide each other",
                    limits::listed_breaks / std::ssize(instance.calendars)));
  }
  if (end > limits::time)
    fail("times could overflow the limit of 2^53; use a coarser unit of time");
  Time breaks = 0;
  for (const Break& each : calendar.breaks) {
    if (each.every) breaks += std::max<Time>(end - std::max(start, each.from), 0) / *each.every;
    if (breaks > limits::breaks_in_the_work) {
      fail(fmt::format("the work could span more than {} breaks, which is the limit",
                       limits::breaks_in_the_work));
    }
  }
}

}  // namespace

std::vector<Time> longest_setups(const Instance& instance) {
  std::vector<Time> longest(instance.families.size(), 0);
  for (const SetupTable& table : instance.setup_tables) {
    for (const auto& row : table.times) {
      for (std::size_t to = 0; to < row.size(); ++to) {
        longest[to] = std::max(longest[to], row[to].value_or(0));
      }
    }
  }
  return longest;
}

double most_for_lines_and_earliness(const Instance& instance) {
  std::vector<Cost> dearest_into(instance.families.size(), 0);
  for (const SetupCostTable& table : instance.setup_cost_tables) {
    for (const auto& row : table.costs)
      std::ranges::transform(row, dearest_into, dearest_into.begin(), std::ranges::max);
  }
  double most = 0;
  for (const Line& line : instance.lines) most += static_cast<double>(line.fixed_cost);
  for (const Job& job : instance.jobs) {
    Cost dearest_line = 0;
    for (const LineCost& each : job.line_costs) dearest_line = std::max(dearest_line, each.cost);
    most += static_cast<double>(dearest_line + (job.family ? dearest_into[*job.family] : 0)) +
            static_cast<double>(job.earliness_weight) *
                static_cast<double>(std::max<Time>(job.due.value_or(0) - job.release, 0));
  }
  return most;
}

Time horizon(const Instance& instance, std::span<const Time> longest_setup,
             std::span<const WorkingTime> calendars) {
  auto loads = mapped(instance.lines, [](const Line& line) { return Workload{line.available}; });
  Time latest = 0;
  for (std::size_t index = 0; index < instance.jobs.size(); ++index) {
    const Job& job = instance.jobs[index];
    const Time setup = job.family ? longest_setup[*job.family] : 0;
    for (const auto& [line, duration] : job.durations) {
      Workload& load = loads[line];
      load.start =
          std::max({load.start, job.release, job.earliness_weight > 0 ? job.due.value_or(0) : 0});
      load.work += duration + setup;
      latest = std::max(latest, load.start + load.work);
      if (latest > limits::time) {
        throw InvalidInstance(fmt::format("job {}: times on line {} could overflow the limit of "
                                          "2^53; use a coarser unit of time",
                                          job.id, instance.lines[line].id),
                              InvalidInstance::Part::job, index);
      }
      if (calendars.empty() || !instance.lines[line].calendar) continue;
      load.add(job, setup, duration, calendars[*instance.lines[line].calendar]);
    }
  }
  for (std::size_t line = 0; line < loads.size(); ++line) {
    const std::optional<int> calendar = instance.lines[line].calendar;
    if (!calendar) continue;
    const Time end = end_with_breaks(loads[line], calendars[*calendar]);
    require_within_limits(instance, *calendar, calendars[*calendar], loads[line].start, end);
    latest = std::max(latest, end);
  }
  return latest;
}

Reach reach_of(const Instance& instance) {
  constexpr std::int64_t few_breaks = limits::listed_breaks / 64;
  Reach reach{longest_setups(instance), working_times(instance, few_breaks)};
  try {
    reach.horizon = horizon(instance, reach.longest_setup, reach.calendars);
  } catch (const InvalidInstance&) {
    reach.calendars = working_times(instance);
    reach.horizon = horizon(instance, reach.longest_setup, reach.calendars);
  }
  return reach;
}

}  // namespace hopt
