#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "harness/budget_list.hpp"
#include "harness/experiment.hpp"

namespace hopt {

struct ListedInstance {
  Instance instance{};
  InstanceInfo info{};
  std::filesystem::path path{};  ///< Empty if it was generated.
  std::optional<BudgetList> budgets{};
  Yaml place{};
  bool best_known_is_proven = false;
};

/// The file or folder that `value` names: relative to `folder`, or to --data after {data}.
std::filesystem::path path_in_experiment(const Yaml& value, const std::filesystem::path& folder,
                                         const ExperimentOptions& options);

/// Reads or generates what the experiment's `instances` lists. Their names differ.
std::vector<ListedInstance> read_instances(const Yaml& experiment,
                                           const std::filesystem::path& folder,
                                           const ExperimentOptions& options);

}  // namespace hopt
