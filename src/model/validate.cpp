#include "model/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <unordered_set>

#include "hopt/instance.hpp"
#include "model/horizon.hpp"
#include "model/limits.hpp"

namespace hopt {
namespace {

using Part = InvalidInstance::Part;

/// One entry of the instance, to blame.
struct Entry {
  Part part = Part::whole;
  std::size_t index = 0;
  std::string_view kind{};
  std::string_view id{};

  [[noreturn]] void fail(const std::string& cause) const {
    if (part == Part::whole) throw InvalidInstance(cause);
    if (id.empty()) {
      throw InvalidInstance(fmt::format("{} number {}: {}", kind, index + 1, cause), part, index);
    }
    throw InvalidInstance(fmt::format("{} {}: {}", kind, id, cause), part, index);
  }

  void require_new(std::unordered_set<std::string_view>& seen) const {
    if (id.empty()) fail("its id is empty");
    if (!seen.insert(id).second) fail(fmt::format("duplicate id: an earlier {} has it", kind));
  }

  void require_bounded(std::string_view field, std::int64_t value) const {
    if (value < -limits::time || value > limits::time) {
      fail(fmt::format("{} is too large and could overflow: the limit is 2^53", field));
    }
  }

  void require_amount(std::string_view field, std::int64_t value) const {
    if (value < 0) fail(fmt::format("{} is negative ({})", field, value));
    require_bounded(field, value);
  }

  void require_index(std::string_view field, std::optional<int> value, std::size_t count) const {
    if (value && (*value < 0 || static_cast<std::size_t>(*value) >= count)) {
      fail(fmt::format("there is no {} number {}", field, *value));
    }
  }
};

bool is_amount(std::int64_t value) { return value >= 0 && value <= limits::time; }

void validate_units(const Units& units) {
  const std::string& unit = units.time_unit;
  if (!unit.empty() && unit != "seconds" && unit != "minutes" && unit != "hours" &&
      unit != "days") {
    throw InvalidInstance("units: time_unit must be seconds, minutes, hours or days");
  }
  for (const std::int64_t scale : {units.ticks_per_unit, units.cost_scale}) {
    if (scale < 1 || scale > limits::scale) {
      throw InvalidInstance("units: ticks_per_unit and cost_scale must be from 1 to 10^12");
    }
  }
  constexpr std::int64_t year_1000 = -30'610'224'000;
  constexpr std::int64_t year_10000 = 253'402'300'800;
  if (units.origin && (unit.empty() || *units.origin < year_1000 || *units.origin >= year_10000)) {
    throw InvalidInstance("units: an origin needs a time_unit, and a year from 1000 to 9999");
  }
}

template <class Cell>
void validate_table(const Entry& entry, const std::vector<std::vector<Cell>>& rows,
                    const std::vector<std::string>& families) {
  if (rows.size() != families.size()) {
    entry.fail(fmt::format("it has {} rows for {} families", rows.size(), families.size()));
  }
  for (std::size_t from = 0; from < families.size(); ++from) {
    const auto& row = rows[from];
    if (row.size() != families.size()) {
      entry.fail(fmt::format("the row of family {} has {} entries for {} families", families[from],
                             row.size(), families.size()));
    }
    for (std::size_t to = 0; to < row.size(); ++to) {
      const std::int64_t value = std::optional<std::int64_t>(row[to]).value_or(0);
      if (!is_amount(value)) {
        entry.require_amount(fmt::format("the setup {} -> {}", families[from], families[to]),
                             value);
      }
    }
  }
}

template <class Table>
void validate_tables(const std::vector<Table>& tables, Part part, std::string_view kind,
                     const std::vector<std::string>& families) {
  std::unordered_set<std::string_view> names;
  for (std::size_t index = 0; index < tables.size(); ++index) {
    const auto& [name, rows] = tables[index];
    const Entry entry{part, index, kind, name};
    entry.require_new(names);
    validate_table(entry, rows, families);
  }
}

void validate_setups(const Instance& instance) {
  std::unordered_set<std::string_view> names;
  for (std::size_t index = 0; index < instance.families.size(); ++index) {
    Entry{Part::family, index, "family", instance.families[index]}.require_new(names);
  }
  validate_tables(instance.setup_tables, Part::setup_table, "setup table", instance.families);
  validate_tables(instance.setup_cost_tables, Part::setup_cost_table, "table of setup costs",
                  instance.families);
}

void validate_calendars(const Instance& instance) {
  std::unordered_set<std::string_view> names;
  for (std::size_t index = 0; index < instance.calendars.size(); ++index) {
    const Calendar& calendar = instance.calendars[index];
    const Entry entry{Part::calendar, index, "calendar", calendar.name};
    entry.require_new(names);
    if (index >= limits::calendars) {
      entry.fail(fmt::format("too many calendars: the limit is {}", limits::calendars));
    }
    if (calendar.breaks.size() > limits::breaks) {
      entry.fail(fmt::format("too many breaks: {}, and the limit is {}", calendar.breaks.size(),
                             limits::breaks));
    }
    for (const auto& [from, to, every] : calendar.breaks) {
      entry.require_bounded("a break's from", from);
      entry.require_bounded("a break's to", to);
      entry.require_bounded("a break's every", every.value_or(1));
      if (to <= from) entry.fail(fmt::format("the break from {} to {} covers no time", from, to));
      if (every.value_or(1) < 1) {
        entry.fail(fmt::format("the break from {} to {}: every must be 1 or more", from, to));
      }
    }
  }
}

void validate_lines(const Instance& instance) {
  if (instance.lines.empty()) throw InvalidInstance("the instance has no lines");
  std::unordered_set<std::string_view> ids;
  for (std::size_t index = 0; index < instance.lines.size(); ++index) {
    const Line& line = instance.lines[index];
    const Entry entry{Part::line, index, "line", line.id};
    entry.require_new(ids);
    entry.require_amount("available", line.available);
    entry.require_index("setup table", line.setup_table, instance.setup_tables.size());
    entry.require_index("family", line.initial_family, instance.families.size());
    entry.require_index("calendar", line.calendar, instance.calendars.size());
    entry.require_amount("fixed_cost", line.fixed_cost);
    entry.require_index("table of setup costs", line.setup_cost_table,
                        instance.setup_cost_tables.size());
  }
}

/// A job's durations or its costs. `last_job` holds, by line, the last job seen to have one there.
template <class ByLine>
void validate_by_line(const Entry& entry, std::string_view what, const std::vector<ByLine>& values,
                      const std::vector<Line>& lines, std::vector<std::size_t>& last_job) {
  for (const auto& [line, value] : values) {
    entry.require_index("line", line, lines.size());
    const std::string& id = lines[line].id;
    if (last_job[line] == entry.index)
      entry.fail(fmt::format("it has two {}s on line {}", what, id));
    last_job[line] = entry.index;
    if (!is_amount(value)) entry.require_amount(fmt::format("the {} on line {}", what, id), value);
  }
}

void validate_jobs(const Instance& instance) {
  std::unordered_set<std::string_view> ids(instance.jobs.size());
  std::vector<std::size_t> last_job(instance.lines.size(), instance.jobs.size());
  std::vector<std::size_t> last_job_with_a_cost = last_job;
  for (std::size_t index = 0; index < instance.jobs.size(); ++index) {
    const Job& job = instance.jobs[index];
    const Entry entry{Part::job, index, "job", job.id};
    entry.require_new(ids);
    entry.require_index("family", job.family, instance.families.size());
    entry.require_amount("release", job.release);
    entry.require_bounded("due", job.due.value_or(0));
    entry.require_bounded("deadline", job.deadline.value_or(0));
    entry.require_amount("late_penalty", job.late_penalty);
    entry.require_amount("tardiness_weight", job.tardiness_weight);
    entry.require_amount("reject_penalty", job.reject_penalty.value_or(0));
    entry.require_amount("earliness_weight", job.earliness_weight);
    if (job.durations.empty() && !job.reject_penalty) {
      entry.fail("no line can make it: it needs a duration on some line, or a reject_penalty");
    }
    validate_by_line(entry, "duration", job.durations, instance.lines, last_job);
    validate_by_line(entry, "cost", job.line_costs, instance.lines, last_job_with_a_cost);
  }
}

void validate_earliness(const Instance& instance) {
  const auto job = std::ranges::find_if(instance.jobs, &Job::earliness_weight);
  if (job == instance.jobs.end()) return;
  const Entry entry{Part::job, static_cast<std::size_t>(job - instance.jobs.begin()), "job",
                    job->id};
  if (instance.makespan_weight > 0) {
    entry.fail("earliness_weight cannot be combined with makespan_weight; remove one of them");
  }
  for (const Line& line : instance.lines) {
    if (!line.calendar || instance.calendars[*line.calendar].breaks.empty()) continue;
    entry.fail(fmt::format(
        "earliness_weight cannot be combined with breaks, which line {} has; remove one of them",
        line.id));
  }
}

/// In doubles, which cannot overflow here and are exact below the limit.
void validate_worst_cost(const Instance& instance, const std::vector<Time>& longest_setup,
                         Time horizon) {
  const auto real = [](std::int64_t value) { return static_cast<double>(value); };
  double total = real(instance.makespan_weight) * real(horizon);
  if (total >= real(limits::cost)) {
    throw InvalidInstance(
        "with this makespan_weight, a schedule's cost could overflow the limit of 2^53");
  }
  total += most_for_lines_and_earliness(instance);
  if (total >= real(limits::cost)) {
    throw InvalidInstance(
        "with these line_costs, fixed_cost, setup_costs and earliness_weight, a schedule's cost "
        "could overflow the limit of 2^53; use smaller ones");
  }
  for (std::size_t index = 0; index < instance.jobs.size(); ++index) {
    const Job& job = instance.jobs[index];
    total += real(job.reject_penalty.value_or(0));
    if (job.family) total += real(instance.setup_weight) * real(longest_setup[*job.family]);
    if (job.due && *job.due < horizon) {
      total += real(job.late_penalty) + real(job.tardiness_weight) * real(horizon - *job.due);
    }
    if (total >= real(limits::cost)) {
      Entry{Part::job, index, "job", job.id}.fail(
          "with it, a schedule's cost could overflow the limit of 2^53; use smaller weights and "
          "penalties, or a coarser unit of time");
    }
  }
}

}  // namespace

void validate_size(std::size_t jobs, std::size_t lines, std::size_t families, std::size_t tables) {
  const auto require = [](std::string_view what, std::size_t count, std::size_t limit) {
    if (count > limit) {
      throw InvalidInstance(
          fmt::format("too many {}: {}, and the limit is {}", what, count, limit));
    }
  };
  require("jobs", jobs, limits::jobs);
  require("lines", lines, limits::lines);
  require("families", families, limits::families);
  require("setup tables", tables, limits::setup_tables);
  require("pairs of a job and a line", jobs * lines, limits::job_line_pairs);
  require("entries in setup tables", tables * families * families, limits::setup_cells);
}

bool has_earliness(const Instance& instance) {
  return std::ranges::any_of(instance.jobs, &Job::earliness_weight);
}

void validate(const Instance& instance) {
  validate_size(instance.jobs.size(), instance.lines.size(), instance.families.size(),
                std::max(instance.setup_tables.size(), instance.setup_cost_tables.size()));
  validate_units(instance.units);
  Entry{}.require_amount("setup_weight", instance.setup_weight);
  Entry{}.require_amount("makespan_weight", instance.makespan_weight);
  validate_setups(instance);
  validate_calendars(instance);
  validate_lines(instance);
  validate_jobs(instance);
  validate_earliness(instance);
  const Reach reach = reach_of(instance);
  validate_worst_cost(instance, reach.longest_setup, reach.horizon);
}

}  // namespace hopt
