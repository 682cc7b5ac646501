// The fields of the public structs, by name: the one list that MPI's messages, Python and the
// stored stats go by. It stops compiling when a struct gains a field that it lacks.
#pragma once

#include <tuple>
#include <utility>

#include "hopt/hopt.hpp"
#include "model/generator.hpp"

namespace hopt {

template <class T>
struct Fields;

template <class T>
concept HasListedFields = requires {
  Fields<T>::list;
};

struct FieldKey {
  const char* name = "";
  bool may_be_absent = false;  ///< From stored JSON, where it is empty.
};

/// Calls `visit` with the key of each field and the field itself.
template <class T>
void visit_fields(T& value, const auto& visit) {
  std::apply([&](const auto&... field) { (visit(field.first, value.*field.second), ...); },
             Fields<std::remove_const_t<T>>::list);
}

struct AnyField {
  template <class T>
  operator T() const;
};

template <class T, class... Counted>
constexpr std::size_t field_count() {
  if constexpr (requires { T{Counted{}..., AnyField{}}; })
    return field_count<T, Counted..., AnyField>();
  return sizeof...(Counted);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names, not expressions.
#define FIELD(name) std::pair(FieldKey{#name}, &Struct::name)
#define OPTIONAL_FIELD(name) std::pair(FieldKey{#name, true}, &Struct::name)
#define HOPT_FIELDS(Type, ...)                                                                   \
  template <>                                                                                    \
  struct Fields<Type> {                                                                          \
    using Struct = Type;                                                                         \
    static constexpr const char* name = #Type;                                                   \
    static constexpr auto list = std::make_tuple(__VA_ARGS__);                                   \
    static_assert(field_count<Type>() == std::tuple_size_v<decltype(list)>, "list every field"); \
  }
// NOLINTEND(bugprone-macro-parentheses)

HOPT_FIELDS(LineDuration, FIELD(line), FIELD(duration));
HOPT_FIELDS(LineCost, FIELD(line), FIELD(cost));
HOPT_FIELDS(Job, FIELD(id), FIELD(durations), FIELD(family), FIELD(release), FIELD(due),
            FIELD(late_penalty), FIELD(tardiness_weight), FIELD(deadline), FIELD(reject_penalty),
            FIELD(pausable), FIELD(line_costs), FIELD(earliness_weight));
HOPT_FIELDS(Line, FIELD(id), FIELD(setup_table), FIELD(available), FIELD(initial_family),
            FIELD(calendar), FIELD(fixed_cost), FIELD(setup_cost_table));
HOPT_FIELDS(SetupTable, FIELD(name), FIELD(times));
HOPT_FIELDS(SetupCostTable, FIELD(name), FIELD(costs));
HOPT_FIELDS(Break, FIELD(from), FIELD(to), FIELD(every));
HOPT_FIELDS(Calendar, FIELD(name), FIELD(breaks));
HOPT_FIELDS(Units, FIELD(time_unit), FIELD(ticks_per_unit), FIELD(cost_scale), FIELD(origin));
HOPT_FIELDS(Instance, FIELD(name), FIELD(setup_weight), FIELD(families), FIELD(setup_tables),
            FIELD(lines), FIELD(jobs), FIELD(units), FIELD(makespan_weight),
            FIELD(setups_wait_for_release), FIELD(calendars), FIELD(setup_cost_tables));

HOPT_FIELDS(Schedule, FIELD(lines), FIELD(rejected));
HOPT_FIELDS(JobTiming, FIELD(job), FIELD(setup), FIELD(start), FIELD(end), FIELD(lateness),
            FIELD(setup_start), FIELD(setup_end), FIELD(earliness));
HOPT_FIELDS(CheckResult, FIELD(fault), FIELD(setup_cost), FIELD(lateness_cost),
            FIELD(rejection_cost), FIELD(lines), FIELD(makespan), FIELD(makespan_cost),
            FIELD(earliness_cost), FIELD(assignment_cost), FIELD(fixed_cost));
HOPT_FIELDS(PhaseTime, FIELD(name), FIELD(wall_seconds), FIELD(cpu_seconds));
HOPT_FIELDS(TracePoint, FIELD(seconds), FIELD(objective));
HOPT_FIELDS(Snapshot, FIELD(search_seconds), FIELD(search_objective), FIELD(objective),
            FIELD(recombination_seconds));
HOPT_FIELDS(Stats, FIELD(iterations), FIELD(search_objective), FIELD(wall_seconds),
            FIELD(cpu_seconds), FIELD(ranks), FIELD(threads), FIELD(peak_memory_bytes),
            FIELD(stop_reason), FIELD(phases), FIELD(trace), FIELD(snapshots), FIELD(counters),
            OPTIONAL_FIELD(bound_trace));
HOPT_FIELDS(Solution, FIELD(status), FIELD(schedule), FIELD(objective), FIELD(lower_bound),
            FIELD(unplaced), FIELD(stats), FIELD(infeasibility));

HOPT_FIELDS(Progress, FIELD(phase), FIELD(elapsed_seconds), FIELD(seconds_left), FIELD(objective),
            FIELD(lower_bound));
HOPT_FIELDS(Options, FIELD(method), FIELD(time_limit), FIELD(search_time), FIELD(iterations),
            FIELD(target), FIELD(seed), FIELD(threads), FIELD(parameters), FIELD(snapshots),
            FIELD(start), FIELD(use_mpi), FIELD(on_progress), FIELD(on_warning), FIELD(should_stop),
            FIELD(on_checkpoint), FIELD(checkpoint_seconds));
HOPT_FIELDS(ReadOptions, FIELD(format), FIELD(time_unit), FIELD(date_order), FIELD(decimal_mark),
            FIELD(due_time), FIELD(origin), FIELD(lines), FIELD(on_warning), FIELD(minimise));
HOPT_FIELDS(GeneratorSettings, FIELD(jobs), FIELD(lines), FIELD(seed), FIELD(load),
            FIELD(tightness), FIELD(eligibility), FIELD(name), FIELD(cells), FIELD(overlap),
            FIELD(forbidden), FIELD(kind));

}  // namespace hopt
