// What defines one run of an experiment. Plans list runs; a record holds one and its outcome.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hopt/instance.hpp"

namespace hopt {

struct ExperimentInfo {
  std::string name{};
  std::string report{};  ///< What it shows of the paper: "table1", "table2", "map" or nothing.
  double time_scale = 1;
  std::optional<int> trials_override{};  ///< Set by --trials.

  bool operator==(const ExperimentInfo&) const = default;
};

struct InstanceInfo {
  std::string name{};
  std::string hash{};  ///< Of its content, whatever the file's name or format.
  int jobs = 0;
  int lines = 0;
  std::optional<Cost> best_known{};
  std::string group{};  ///< As the experiment gives it, or empty. Like the name, no part of an id.
  std::optional<std::int64_t>
      cost_scale{};  ///< Units::cost_scale; earlier versions did not store it.

  bool operator==(const InstanceInfo&) const = default;
};

struct MethodInfo {
  std::string label{};  ///< Unique in its experiment, such as "swo prioritizer=sort".
  std::string name{};   ///< A built-in method, or "command" for an outside one.
  std::map<std::string, std::string> parameters{};  ///< As given, with times scaled.
  std::vector<std::string> command{};               ///< As written, with its {placeholders}.
  std::optional<double> grace_seconds{};            ///< How long a command may outlast its budget.
  std::optional<std::int64_t> memory_limit{};       ///< Bytes, for a command and its descendants.
  std::vector<int> success_statuses{};  ///< With which a command may end, besides 0. Rising.

  bool operator==(const MethodInfo&) const = default;
};

/// Values are those of the experiment file: a run takes them times ExperimentInfo::time_scale.
struct RunBudget {
  enum class Kind {
    time_limit,   ///< Wall seconds for everything.
    search_time,  ///< Wall seconds for the search, with the MIP's time on top.
    iterations,   ///< Per worker; never scaled.
  };

  Kind kind = Kind::time_limit;
  double value = 0;
  /// Rising search times, the last equal to `value`. Stats::snapshots has one entry for each.
  std::vector<double> snapshots{};

  bool operator==(const RunBudget&) const = default;
};

struct PlannedRun {
  std::string id{};  ///< See run_id().
  InstanceInfo instance{};
  MethodInfo method{};
  RunBudget budget{};
  int trial = 1;  ///< From 1. Equal trials have equal seeds, so methods can be paired.
  std::uint64_t seed = 1;
  int ranks = 1;
  int threads = 1;               ///< Per rank.
  std::optional<Cost> target{};  ///< The run stops at this cost or less.

  bool operator==(const PlannedRun&) const = default;
};

/// "time_limit", "search_time" or "iterations".
std::string name_of(RunBudget::Kind kind);

/// Such as "60 s", "60 s of search" or "1000 iterations", after scaling.
std::string describe(const RunBudget& budget, double time_scale);

/// Such as "cable-40, tabu, 60 s, trial 2".
std::string describe(const PlannedRun& run, double time_scale);

/// The product to nine digits, so that 0.1 x 3 and 0.3 x 1 are the same budget.
double scaled(double seconds, double time_scale);

/// Sixteen hexadecimal digits, the same on every platform.
std::string content_hash(std::string_view text);

/// At most 40 letters, digits, '-' and '_' of a user's name, safe in file and job names.
std::string file_name_of(std::string_view name);

/// A hash of all that decides the outcome: instance content, method, parameters, scaled budget,
/// seed, workers and target. Names and labels play no part.
std::string run_id(const PlannedRun& run, double time_scale);

}  // namespace hopt
