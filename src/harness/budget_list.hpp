#pragma once

#include <vector>

#include "harness/yaml.hpp"
#include "records/run.hpp"

namespace hopt {

/// The `budgets` of an experiment, or of some of its instances or methods.
struct BudgetList {
  RunBudget::Kind kind = RunBudget::Kind::time_limit;
  std::vector<double> values{};  ///< Rising.
  bool snapshots = false;
  Yaml place{};

  /// One budget for each run of the method.
  [[nodiscard]] std::vector<RunBudget> for_method(const MethodInfo& method) const;
};

BudgetList read_budgets(const Yaml& budgets, double time_scale);

}  // namespace hopt
