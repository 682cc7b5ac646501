#pragma once

#include <vector>

#include "records/folder.hpp"

namespace hopt {

/// Matches planned runs with their records, as Results::experiments describes.
std::vector<ExperimentResults> group_by_experiment(std::vector<RunPlan> plans,
                                                   const std::vector<Record>& records);

/// The plan's runs with their records, as if the folder held nothing else.
ExperimentResults results_of_plan(const RunPlan& plan, const std::vector<Record>& records);

}  // namespace hopt
