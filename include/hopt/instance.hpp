// The scheduling problem as plain data; docs/formats.md defines each field.
// Lines, families, tables and calendars are referred to by their index in the Instance.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace hopt {

using Time = std::int64_t;
using Cost = std::int64_t;

struct LineDuration {
  int line = 0;
  Time duration = 0;
};

struct LineCost {
  int line = 0;
  Cost cost = 0;
};

struct Job {
  std::string id{};
  std::vector<LineDuration> durations{};  ///< One entry for each line that can make the job.
  std::optional<int> family{};
  Time release = 0;
  std::optional<Time> due{};
  Cost late_penalty = 0;
  Cost tardiness_weight = 0;
  std::optional<Time> deadline{};
  std::optional<Cost> reject_penalty{};
  bool pausable = false;               ///< It stops for a break and goes on after it.
  std::vector<LineCost> line_costs{};  ///< What it costs to make it there; 0 on other lines.
  Cost earliness_weight = 0;           ///< For each unit by which it ends before `due`.
};

struct Line {
  std::string id{};
  std::optional<int> setup_table{};
  Time available = 0;
  std::optional<int> initial_family{};
  std::optional<int> calendar{};
  Cost fixed_cost = 0;  ///< Paid once if the line makes any job.
  std::optional<int> setup_cost_table{};
};

struct SetupTable {
  std::string name{};
  /// [from family][to family]; no value forbids the changeover.
  std::vector<std::vector<std::optional<Time>>> times{};
};

/// What changeovers cost, on top of Instance::setup_weight times their time.
struct SetupCostTable {
  std::string name{};
  std::vector<std::vector<Cost>> costs{};  ///< [from family][to family]
};

/// Covers `from <= t < to`, and again after each `every`, without end.
struct Break {
  Time from = 0;
  Time to = 0;
  std::optional<Time> every{};
};

/// When a line does nothing. Breaks may overlap or touch.
struct Calendar {
  std::string name{};
  std::vector<Break> breaks{};
};

/// How the integer times and costs read in the user's own terms. Solving ignores it.
struct Units {
  std::string time_unit{};               ///< "seconds", "minutes", "hours", "days", or empty.
  std::int64_t ticks_per_unit = 1;       ///< A Time of this size is one time_unit.
  std::int64_t cost_scale = 1;           ///< A Cost of this size is one of the user's cost units.
  std::optional<std::int64_t> origin{};  ///< Time 0, in seconds since 1970-01-01, with no zone.
};

struct Instance {
  std::string name{};
  Cost setup_weight = 1;
  std::vector<std::string> families{};
  std::vector<SetupTable> setup_tables{};
  std::vector<Line> lines{};
  std::vector<Job> jobs{};
  Units units{};
  Cost makespan_weight = 0;              ///< Times the latest end of any scheduled job.
  bool setups_wait_for_release = false;  ///< A setup cannot begin before its job's release.
  std::vector<Calendar> calendars{};
  std::vector<SetupCostTable> setup_cost_tables{};
};

/// Whether some job has an earliness weight. Every job may then start later than it could.
bool has_earliness(const Instance& instance);

/// Throws InputError if the instance contradicts itself, passes a limit or could overflow.
void validate(const Instance& instance);

}  // namespace hopt
