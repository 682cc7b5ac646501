// Doing one run. A run of one rank goes in a process of its own, so that a crash or a hang costs
// only that run, and its CPU time and memory are its own. A run of several ranks cannot.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "harness/experiment.hpp"
#include "parallel/ranks.hpp"

namespace hopt {

struct Performance {
  Record record{};
  std::string output{};  ///< What a command printed, as far as it is kept.
};

/// Collective. On rank 0, the run's outcome, or nothing if a signal cut it short.
std::optional<Performance> perform(Ranks& group, const Experiment& experiment,
                                   const PlannedRun& run);

/// When a run that has not ended is told to. Unknown for a budget of iterations.
std::optional<double> longest_seconds(const PlannedRun& run, double time_scale);

/// `hopt run` is given a file with this extension when it is the process of one run.
constexpr const char* request_extension = ".request";
void serve_request(const std::filesystem::path& request);

}  // namespace hopt
