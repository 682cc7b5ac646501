// An experiment file, read, checked and expanded into runs; see docs/experiments.md.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "harness/shipped.hpp"
#include "io/text.hpp"
#include "records/record.hpp"

namespace hopt {

constexpr int most_runs = 200'000;

/// What the command line adds to the file.
struct ExperimentOptions {
  double time_scale = 1;
  std::optional<int> trials{};
  std::optional<std::filesystem::path> data{};  ///< The folder that {data} stands for.
  WarningSink warn = [](const std::string&) {};
};

struct Experiment {
  RunPlan plan{};
  std::map<std::string, Instance> instances{};  ///< By InstanceInfo::hash.
  std::filesystem::path folder{};               ///< Where outside commands run.
  std::map<std::string, std::vector<std::string>> sbatch_options{};  ///< By a method's label.
};

/// A shipped file's former path gives the experiment its former name.
Experiment read_experiment(const std::filesystem::path& path, const ExperimentOptions& options);

/// What an experiment would do with no options. If it needs --data, the runs are those of one file.
struct Outline {
  RunPlan plan{};
  bool needs_data = false;
};

Outline read_outline(const std::filesystem::path& path);

/// The wall time that a run may take, the MIP's included. Unknown for a budget of iterations.
std::optional<double> planned_seconds(const PlannedRun& run, double time_scale);

}  // namespace hopt
