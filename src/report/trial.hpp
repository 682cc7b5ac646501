#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "records/folder.hpp"
#include "report/marks.hpp"

namespace hopt::report {

/// What one finished run had reached at one budget.
struct Trial {
  std::uint64_t seed = 1;
  Cost objective = 0;
  Cost search_objective = 0;
  double seconds = 0;
  double search_seconds = 0;
  std::optional<Cost> lower_bound{};
  std::optional<Cost> target{};
  std::vector<TracePoint> trace{};  ///< Falling costs; the last is `objective`.
  double busy_cores = 0;            ///< The run's CPU time over its wall time.
  Marks marks{};
  bool search_failed = false;             ///< Its first schedule came from recombination.
  std::vector<TracePoint> bound_trace{};  ///< Rising proven bounds.
};

std::optional<Cost> proven_bound(const Record& record);
bool is_proven_optimal(const Trial& trial);

/// A budget's value as tables show it: seconds after scaling, or iterations.
double as_run(RunBudget::Kind kind, double value, double time_scale);

/// The record's path from the results folder, under the name that `hopt run` gives it: a report
/// depends on what records hold, not on what they are called.
std::string record_file(const Record& record);

/// These two take a run that is done.
Trial whole_trial(const RunResult& result);
/// At Budget::snapshots[index]. No value if the run had no schedule by then.
std::optional<Trial> trial_at_snapshot(const RunResult& result, std::size_t index,
                                       double time_scale);

/// The trial as it stood before recombination.
Trial search_part(Trial trial);

/// The best cost, or bound, at that time. No value before the first.
std::optional<Cost> cost_at(const std::vector<TracePoint>& trace, double seconds);

}  // namespace hopt::report
