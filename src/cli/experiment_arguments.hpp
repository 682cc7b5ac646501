// The arguments that `hopt run` and `hopt submit` share.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cli/syntax.hpp"
#include "harness/experiment.hpp"

namespace hopt {

struct ExperimentArguments {
  std::filesystem::path file{};
  std::optional<std::filesystem::path> results{};
  ExperimentOptions options{};
  std::vector<std::string> redo{};
  bool dry_run = false;

  void declare(Syntax& syntax, const std::string& dry_run_help);
  [[nodiscard]] std::filesystem::path results_for(const RunPlan& plan) const;
};

}  // namespace hopt
