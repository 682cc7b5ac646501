// Which of a folder's runs a report takes.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "records/folder.hpp"
#include "report/trial.hpp"

namespace hopt::report {

/// An empty list takes all.
struct Selection {
  /// Only these runs, as if the folder held no others.
  std::optional<RunPlan> plan{};
  std::vector<std::string> methods{};    ///< Labels, or shell patterns for them.
  std::vector<std::string> instances{};  ///< Names, or shell patterns for them.
  std::vector<double> budgets{};         ///< As tables show them: seconds as run, or iterations.
  /// The label of the method that gaps and tests refer to. It is always taken.
  std::optional<std::string> reference{};
};

/// Reads the folder, with Selection::plan applied. Throws InputError if it holds no runs, or none
/// that one of the selection's entries matches.
Results load_for(const std::filesystem::path& folder, const Selection& selection);

/// One budget of a run: its only one, or a snapshot along it.
struct Stage {
  double budget = 0;             ///< Unscaled.
  std::optional<Trial> trial{};  ///< None if the run had no schedule by then.
};

bool is_selected(const PlannedRun& run, double time_scale, const Selection& selection);

/// Those at the selected budgets, in rising order.
std::vector<Stage> stages_of(const RunResult& result, double time_scale,
                             const Selection& selection);

}  // namespace hopt::report
