#pragma once

#include <filesystem>
#include <vector>

#include "harness/instance_list.hpp"

namespace hopt {

/// Read without being asked for, from the --data folder.
constexpr const char* best_known_file = "best_known.csv";

/// A cost in the instance's own terms.
Cost read_cost(const Yaml& value, const Units& units);

/// Gives instances that have none a value from the --data folder, or else from `best_known`, which
/// may be null.
void add_best_known(std::vector<ListedInstance>& listed, const Yaml* best_known,
                    const std::filesystem::path& folder, const ExperimentOptions& options);

}  // namespace hopt
