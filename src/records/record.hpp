// The outcome of one run, stored as `hopt-record/1`; docs/experiments.md defines each field.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hopt/solution.hpp"
#include "records/run.hpp"

namespace hopt {

struct Environment {
  std::string version{};
  std::string commit{};
  std::string compiler{};
  std::string cpu_model{};
  std::map<std::string, std::string> libraries{};  ///< Name to version.
  std::map<std::string, std::string> slurm{};      ///< Job and array ids; empty outside Slurm.
};

struct RecordedLine {
  std::string id{};
  std::vector<std::string> jobs{};
};

struct Record {
  ExperimentInfo experiment{};
  PlannedRun run{};
  std::string finished_at{};  ///< UTC, as 2027-01-31T12:00:00Z.
  /// Why there is no result. If set, only the members above and `environment` mean anything.
  std::optional<std::string> failure{};

  Cost objective = 0;  ///< Of the schedule below, by the plain checker.
  bool optimal = false;
  std::optional<Cost> lower_bound{};
  Stats stats{};  ///< Times are as measured, not divided by the time scale.
  std::vector<RecordedLine> lines{};
  std::vector<std::string> rejected{};
  Environment environment{};
};

/// The runs that one `hopt run` or `hopt submit` set out to do, stored as `hopt-plan/1`.
struct RunPlan {
  ExperimentInfo experiment{};
  /// A hash of where the experiment file lay. A later plan from there replaces this one.
  std::string origin{};
  std::vector<PlannedRun> runs{};  ///< In the file's order: by instance, method, budget and trial.
};

std::string to_text(const Record& record);
std::string to_text(const RunPlan& plan);

/// These throw InputError with the cause if the text is damaged or of another version.
Record parse_record(std::string_view text);
RunPlan parse_plan(std::string_view text);

}  // namespace hopt
