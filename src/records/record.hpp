// The outcome of one run, stored as `hopt-record/1`; docs/experiments.md defines each field.
#pragma once

#include <cstdint>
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
  std::vector<Time> starts{};  ///< Only where a command stated other times than the cheapest.
};

/// The cores that a run had, and how much of their time it got.
struct CoreUse {
  std::vector<std::string> allowed{};  ///< For each rank, where it could run: "0-3,8".
  /// The part of its time in which it was neither suspended nor kept waiting for a core. Unlike CPU
  /// time over wall time, it stays 1 for a solver that sleeps or leaves some of its threads idle.
  double share = 1;
};

/// An attempt at a run that gave no result.
struct FailedAttempt {
  std::string finished_at{};
  std::string cause{};
};

struct Record {
  ExperimentInfo experiment{};
  PlannedRun run{};
  std::string finished_at{};  ///< UTC, as 2027-01-31T12:00:00Z.
  /// Why there is no result. If set, the members from here to `rejected` mean nothing.
  std::optional<std::string> failure{};

  Cost objective = 0;  ///< Of the schedule below, by the plain checker.
  bool optimal = false;
  std::optional<Cost> lower_bound{};
  Stats stats{};  ///< Times are as measured, not divided by the time scale.
  std::vector<RecordedLine> lines{};
  std::vector<std::string> rejected{};
  Environment environment{};

  // Records of earlier versions lack these.
  std::optional<CoreUse> cores{};
  std::vector<FailedAttempt> earlier_failures{};  ///< The oldest first.
  /// Of a command: a hash of its program and of each file that it names, by that name.
  std::map<std::string, std::string> fingerprints{};
  /// Of a command: it was told to end at its time limit, and the schedule is what it had written.
  bool terminated = false;
  /// Of a command that printed anything: where that is kept, from the folder above `records`.
  std::string output_file{};

  /// Not stored: where load_results found the record, from the folder that it was given.
  std::string file{};

  std::vector<std::string> warnings{};  ///< What `hopt solve` would have printed, and suspensions.
  /// Not stored: set by a report, where the run claimed a bound above a known cost.
  std::optional<std::string> refutation{};
};

/// How the cause of failure starts when a method ran well but found nothing.
constexpr const char* no_schedule_failure = "no feasible schedule was found";

/// Whether a method ran well and found no schedule. That is a result, not a fault: to try until it
/// finds one would flatter the method.
bool found_no_schedule(const std::optional<Record>& record);

/// How the runs of an experiment stand.
struct Tally {
  std::size_t done = 0;
  std::size_t failed = 0;
  std::size_t without_schedule = 0;  ///< Among the failed.
  std::size_t missing = 0;

  void count(const std::optional<Record>& record);
  [[nodiscard]] std::size_t unfinished() const { return failed - without_schedule + missing; }
  /// Such as "4 done, 0 failed, 2 missing".
  [[nodiscard]] std::string text() const;
};

/// Whether a run with a budget of time waited so long for cores that its result suffered.
bool is_starved(const Record& record);

/// Whether a command used more CPU time than its threads can.
bool took_extra_cores(const Record& record);

/// By how many seconds a result came after its budget, if by more than starting and stopping take.
std::optional<double> seconds_over_budget(const Record& record);

/// Record::warnings, and one if it took extra cores.
std::vector<std::string> warnings_of(const Record& record);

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
