// The fields of the public structs, by the names that they have in Python too. Each struct with a
// class name has a dataclass of that name in hopt/_data.py; the others cross over as dicts.
#pragma once

#include "hopt/hopt.hpp"
#include "model/generator.hpp"

namespace hopt::python {

template <class T>
struct Fields;

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names, not expressions.
#define FIELD(name) visit(#name, value.name)
#define HOPT_FIELDS(Type, python_name, ...)                           \
  template <>                                                         \
  struct Fields<Type> {                                               \
    static constexpr const char* class_name = python_name;            \
    static void each(auto& value, const auto& visit) { __VA_ARGS__; } \
  }
// NOLINTEND(bugprone-macro-parentheses)

HOPT_FIELDS(LineDuration, "LineDuration", FIELD(line), FIELD(duration));
HOPT_FIELDS(Job, "Job", FIELD(id), FIELD(durations), FIELD(family), FIELD(release), FIELD(due),
            FIELD(late_penalty), FIELD(tardiness_weight), FIELD(deadline), FIELD(reject_penalty),
            FIELD(pausable));
HOPT_FIELDS(Line, "Line", FIELD(id), FIELD(setup_table), FIELD(available), FIELD(initial_family),
            FIELD(calendar));
HOPT_FIELDS(SetupTable, "SetupTable", FIELD(name), FIELD(times));
HOPT_FIELDS(Break, "Break", visit("from_", value.from), FIELD(to), FIELD(every));
HOPT_FIELDS(Calendar, "Calendar", FIELD(name), FIELD(breaks));
HOPT_FIELDS(Units, "Units", FIELD(time_unit), FIELD(ticks_per_unit), FIELD(cost_scale),
            FIELD(origin));
HOPT_FIELDS(Instance, nullptr, FIELD(name), FIELD(setup_weight), FIELD(families),
            FIELD(setup_tables), FIELD(lines), FIELD(jobs), FIELD(units), FIELD(makespan_weight),
            FIELD(setups_wait_for_release), FIELD(calendars));

HOPT_FIELDS(Schedule, "Schedule", FIELD(lines), FIELD(rejected));
HOPT_FIELDS(JobTiming, "JobTiming", FIELD(job), FIELD(setup), FIELD(start), FIELD(end),
            FIELD(lateness), FIELD(setup_start), FIELD(setup_end));
HOPT_FIELDS(CheckResult, "CheckResult", FIELD(fault), FIELD(setup_cost), FIELD(lateness_cost),
            FIELD(rejection_cost), FIELD(lines), FIELD(makespan), FIELD(makespan_cost),
            visit("objective", value.objective()));
HOPT_FIELDS(PhaseTime, "PhaseTime", FIELD(name), FIELD(wall_seconds), FIELD(cpu_seconds));
HOPT_FIELDS(TracePoint, "TracePoint", FIELD(seconds), FIELD(objective));
HOPT_FIELDS(Snapshot, "Snapshot", FIELD(search_seconds), FIELD(search_objective), FIELD(objective),
            FIELD(recombination_seconds));
HOPT_FIELDS(Stats, "Stats", FIELD(iterations), FIELD(search_objective), FIELD(wall_seconds),
            FIELD(cpu_seconds), FIELD(ranks), FIELD(threads), FIELD(peak_memory_bytes),
            FIELD(stop_reason), FIELD(phases), FIELD(trace), FIELD(snapshots), FIELD(counters));
HOPT_FIELDS(Solution, nullptr, FIELD(status), FIELD(schedule), FIELD(objective), FIELD(lower_bound),
            FIELD(unplaced), FIELD(stats), FIELD(infeasibility));
HOPT_FIELDS(Progress, "Progress", FIELD(phase), FIELD(elapsed_seconds), FIELD(seconds_left),
            FIELD(objective), FIELD(lower_bound));
HOPT_FIELDS(GeneratorSettings, nullptr, FIELD(jobs), FIELD(lines), FIELD(seed), FIELD(load),
            FIELD(tightness), FIELD(eligibility), FIELD(name), FIELD(cells), FIELD(overlap),
            FIELD(forbidden));

// Without their callbacks.
HOPT_FIELDS(Options, nullptr, FIELD(method), FIELD(time_limit), FIELD(search_time),
            FIELD(iterations), FIELD(target), FIELD(seed), FIELD(threads), FIELD(parameters),
            FIELD(snapshots), FIELD(start), FIELD(use_mpi), FIELD(checkpoint_seconds));
HOPT_FIELDS(ReadOptions, nullptr, FIELD(format), FIELD(time_unit), FIELD(date_order),
            FIELD(decimal_mark), FIELD(due_time), FIELD(origin), FIELD(lines), FIELD(minimise));

#undef HOPT_FIELDS
#undef FIELD

}  // namespace hopt::python
