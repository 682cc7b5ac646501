#pragma once

#include <string>
#include <vector>

#include "io/named_schedule.hpp"
#include "records/record.hpp"

namespace hopt {

/// Checks the schedule. No schedule, or a wrong one, gives a failed record.
Record record_of(const ExperimentInfo& experiment, const PlannedRun& run, const Instance& instance,
                 const StatedSolution& solution);

Record failed_record(const ExperimentInfo& experiment, const PlannedRun& run,
                     const std::string& cause);

/// The cost, with whatever casts doubt on it, or the cause of failure.
std::string outcome_text(const Record& record, const Units& units);
/// Those doubts alone, each after a comma; empty if there are none.
std::string doubts_text(const Record& record);

/// A long trace cut down to some of its points: the first, the last, the first to reach `target`,
/// and the last before each of `marks` and of 120 times that rise by a constant factor.
std::vector<TracePoint> thinned(const std::vector<TracePoint>& trace, std::vector<double> marks,
                                std::optional<Cost> target);

}  // namespace hopt
