#include "harness/preparation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "harness/command_line.hpp"
#include "harness/fingerprints.hpp"
#include "harness/instance_copies.hpp"
#include "harness/sweep_progress.hpp"
#include "hopt/errors.hpp"
#include "records/folder.hpp"
#include "support/spelling.hpp"

namespace hopt {

namespace fs = std::filesystem;

std::set<std::string> runs_of_methods(const RunPlan& plan, const std::vector<std::string>& labels) {
  std::set<std::string> known;
  for (const PlannedRun& run : plan.runs) known.insert(run.method.label);
  std::set<std::string> ids;
  for (const std::string& label : labels) {
    const auto is_meant = [&](const std::string& other) {
      return known.contains(label) ? other == label : other.starts_with(label + " ");
    };
    if (std::ranges::none_of(known, is_meant)) {
      throw InputError(fmt::format("--redo: the experiment has no method {}; did you mean {}?",
                                   in_quotes(label),
                                   in_quotes(nearest_word(label, {known.begin(), known.end()}))));
    }
    for (const PlannedRun& run : plan.runs) {
      if (is_meant(run.method.label)) ids.insert(run.id);
    }
  }
  return ids;
}

void warn_of_changed_commands(const Experiment& experiment, const fs::path& results,
                              const std::set<std::string>& redone, const WarningSink& warn) {
  struct Changes {
    Fingerprints now;
    std::set<std::string> files;
    int runs = 0;
  };
  std::map<std::string, Changes> by_label;
  for (const PlannedRun& run : experiment.plan.runs) {
    if (run.method.command.empty() || redone.contains(run.id)) continue;
    const std::optional<Record> record = stored_record(results, run, false);
    if (!record) continue;
    const auto [entry, is_new] = by_label.try_emplace(run.method.label);
    Changes& changes = entry->second;
    if (is_new) changes.now = fingerprints_of(run.method, experiment.folder);
    const std::vector<std::string> files = changed_files(record->fingerprints, changes.now);
    changes.files.insert(files.begin(), files.end());
    if (!files.empty()) ++changes.runs;
  }
  for (const auto& [label, changes] : by_label) {
    if (changes.runs == 0) continue;
    warn(fmt::format("{} has changed since {} of the runs of {}; to do them again, add --redo {}",
                     fmt::join(changes.files, " and "), changes.runs, in_quotes(label),
                     shell_word(label)));
  }
}

void prepare_folder(const Experiment& experiment, const fs::path& results,
                    const std::set<std::string>& redone) {
  clear_unfinished_writes(results);
  save_instance_copies(results, experiment);
  save_plan(results, experiment.plan);
  if (const std::optional<fs::path> place = set_aside(results, redone)) {
    print_line("The records that are to be redone are now in " + place->string());
  }
}

}  // namespace hopt
