#include <fmt/format.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "harness/claim.hpp"
#include "hopt/errors.hpp"
#include "records/folder.hpp"

namespace hopt {
namespace {

namespace fs = std::filesystem;

std::string history_of(const Record& record) {
  const std::vector<FailedAttempt>& earlier = record.earlier_failures;
  std::string text;
  if (!earlier.empty()) {
    text = fmt::format("; {} earlier attempt{} failed, the last at {}: {}", earlier.size(),
                       earlier.size() == 1 ? "" : "s", earlier.back().finished_at,
                       earlier.back().cause);
  }
  if (record.failure && !record.output_file.empty()) text += "; see " + record.output_file;
  return text;
}

std::string reason_for(const RunResult& result, const fs::path& folder) {
  if (result.done()) return "done" + history_of(*result.record);
  if (is_under_way(folder, result.run)) return "running now";
  if (result.failed()) return *result.record->failure + history_of(*result.record);
  if (fs::exists(record_path(folder, result.run, false))) return "its record is damaged";
  if (was_begun(folder, result.run)) return "begun, but its process was killed";
  return "not begun, or stopped by a signal";
}

class StatusCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "status",
            .summary = "Count the done, failed and missing runs of a results folder",
            .examples = "hopt status hopt-results/smoke"};
  }

  void declare(Syntax& syntax) override {
    syntax.positional("DIR", folder_, "a results folder");
    syntax.flag("--all", all_,
                "list every failed, missing and retried run, not only the first 20 of each");
  }

  ExitStatus run(Ranks& /*ranks*/) override {
    const Results results = load_results(folder_);
    if (results.experiments.empty() && results.damaged.empty()) {
      throw InputError(fmt::format("{}: there are no plans or records here; 'hopt run' makes them",
                                   folder_.string()));
    }
    for (const ExperimentResults& experiment : results.experiments) print(experiment);
    for (const DamagedFile& file : results.damaged) {
      fmt::print("damaged and skipped: {}: {}\n", file.path, file.cause);
    }
    return ExitStatus::done;
  }

 private:
  void print(const ExperimentResults& results) const {
    const ExperimentInfo& info = results.experiment;
    std::vector<const RunResult*> failed;
    std::vector<const RunResult*> missing;
    std::vector<const RunResult*> retried;
    for (const RunResult& result : results.runs) {
      if (!result.done()) (result.failed() ? failed : missing).push_back(&result);
      if (result.done() && !result.record->earlier_failures.empty()) retried.push_back(&result);
    }
    fmt::print("{}{}: {} done, {} failed, {} missing\n", info.name,
               info.time_scale == 1 ? "" : fmt::format(" at time scale {}", info.time_scale),
               results.runs.size() - failed.size() - missing.size(), failed.size(), missing.size());
    // What was begun says more than what was not.
    std::stable_partition(missing.begin(), missing.end(),
                          [&](const RunResult* result) { return was_begun(folder_, result->run); });
    list("failed", failed, info);
    list("missing", missing, info);
    list("retried", retried, info);
  }

  void list(const char* state, const std::vector<const RunResult*>& runs,
            const ExperimentInfo& info) const {
    const std::size_t shown = all_ ? runs.size() : std::min<std::size_t>(runs.size(), 20);
    for (std::size_t index = 0; index < shown; ++index) {
      fmt::print("  {:7}  {}: {}\n", state, describe(runs[index]->run, info.time_scale),
                 reason_for(*runs[index], folder_));
    }
    if (shown < runs.size()) fmt::print("  and {} more; --all lists them\n", runs.size() - shown);
  }

  fs::path folder_;
  bool all_ = false;
};

}  // namespace

std::unique_ptr<Subcommand> make_status_command() { return std::make_unique<StatusCommand>(); }

}  // namespace hopt
