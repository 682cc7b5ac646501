// A results folder: records/*.json and plans/*.json, each named by its content, so that folders
// merge by copying.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "records/record.hpp"

namespace hopt {

/// A run and what became of it. Take names, labels and best-known values from `run`: the record
/// may have been made for another experiment that shares the run.
struct RunResult {
  PlannedRun run{};
  std::optional<Record> record{};
  bool planned = true;  ///< False for a record that no plan lists any more.

  [[nodiscard]] bool missing() const { return !record; }
  [[nodiscard]] bool failed() const { return record && record->failure; }
  [[nodiscard]] bool done() const { return record && !record->failure; }
};

/// All plans and records of one experiment name at one time scale. Within it, a method label means
/// one setting and an instance name one content; clashes get " #2" and so on.
struct ExperimentResults {
  ExperimentInfo experiment{};
  std::vector<RunResult> runs{};  ///< Planned runs in their order, then records that no plan lists.
  /// For each name with such a number, a sentence on how it differs from the name without.
  std::map<std::string, std::string> differences{};
};

struct DamagedFile {
  std::string path{};  ///< Relative to the folder.
  std::string cause{};

  [[nodiscard]] std::string warning() const {
    return "skipped the damaged file " + path + ": " + cause;
  }
};

struct Results {
  std::vector<ExperimentResults> experiments{};  ///< By name, then time scale.
  std::vector<DamagedFile> damaged{};            ///< Skipped; by path.
};

/// Reads the folder and those below it. The same files give the same Results, in the same order.
/// Schedules are left out. Throws InputError if there is no such folder.
/// With `only`, there is one experiment: that plan's runs.
Results load_results(const std::filesystem::path& folder, const std::optional<RunPlan>& only = {});

/// Where the run's record goes. A failure has a name of its own, so that copying one folder over
/// another never replaces a result with a failure.
std::filesystem::path record_path(const std::filesystem::path& folder, const PlannedRun& run,
                                  bool failed);

/// Where the folder keeps the instance with this hash, as JSON.
std::filesystem::path instance_copy_path(const std::filesystem::path& folder,
                                         const std::string& hash);

/// The run's result or its failure, if the folder holds that undamaged.
std::optional<Record> stored_record(const std::filesystem::path& folder, const PlannedRun& run,
                                    bool failed);

/// The instance of the record at this path, if its folder holds an undamaged copy.
std::optional<Instance> stored_instance(const std::filesystem::path& record,
                                        const std::string& hash);

/// Whether the folder holds an undamaged result of the run.
bool is_done(const std::filesystem::path& folder, const PlannedRun& run);

/// These write atomically, and create the folder if need be.
/// A record takes over the run's earlier failures, and is linked to a command's `output`.
void save_record(const std::filesystem::path& folder, Record record,
                 const std::string& output = {});
void save_plan(const std::filesystem::path& folder, const RunPlan& plan);

/// Moves these runs' records and outputs to where nothing reads them, and returns that folder, if
/// there was anything to move.
std::optional<std::filesystem::path> set_aside(const std::filesystem::path& folder,
                                               const std::set<std::string>& ids);

/// Removes the temporary files that killed writers have left.
void clear_unfinished_writes(const std::filesystem::path& folder);

}  // namespace hopt
