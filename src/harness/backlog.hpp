// The runs of an experiment that a results folder still lacks.
#pragma once

#include <cstdint>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "records/record.hpp"

namespace hopt {

struct PendingRun {
  std::size_t index = 0;  ///< In RunPlan::runs.
  /// When its earlier failure was written, or 0. Any other value later means that it failed again.
  std::int64_t failure_stamp = 0;
};

/// Each run once, the longest first so that the cores finish together. Those that failed or were
/// killed before come last: one that brings the sweep down then cannot keep the others from
/// running. The ids in `redone` count as pending whatever the folder holds.
std::vector<PendingRun> pending_runs(const RunPlan& plan, const std::filesystem::path& results,
                                     const std::set<std::string>& redone = {});

std::int64_t failure_stamp(const std::filesystem::path& results, const PlannedRun& run);

/// Which runs have ended, from one listing of the folder: a cluster's file servers are slow to
/// answer for each file.
class EndedRuns {
 public:
  explicit EndedRuns(std::filesystem::path results);
  [[nodiscard]] bool contains(const PlannedRun& run, const PendingRun& pending) const;

 private:
  std::filesystem::path results_;
  std::set<std::string> names_;
};

/// At most. Unknown for a budget of iterations.
std::optional<double> core_hours(const PlannedRun& run, double time_scale);

/// Such as "45 s", "12 min" or "3.5 h".
std::string duration_text(double seconds);

/// Such as "12 runs, at most 3.50 core hours".
std::string workload_text(const RunPlan& plan, const std::vector<PendingRun>& pending);

}  // namespace hopt
