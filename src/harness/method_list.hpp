#pragma once

#include <optional>
#include <vector>

#include "harness/budget_list.hpp"
#include "harness/yaml.hpp"
#include "records/run.hpp"

namespace hopt {

/// One point of a method's grid.
struct MethodSetting {
  MethodInfo method{};
  int ranks = 1;
  int threads = 1;
  std::optional<BudgetList> budgets{};
};

/// Reads `methods`, with `ranks` and `threads` as their defaults, from the file's top level.
std::vector<MethodSetting> read_methods(const Yaml& experiment, double time_scale);

/// Spelling out a default does not make a run another run.
MethodInfo without_defaults(MethodInfo method);

}  // namespace hopt
