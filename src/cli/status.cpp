#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>

#include "cli/commands.hpp"
#include "harness/claim.hpp"
#include "harness/recording.hpp"
#include "harness/slurm/tasks.hpp"
#include "hopt/errors.hpp"
#include "records/folder.hpp"
#include "support/files.hpp"
#include "support/phrases.hpp"

namespace hopt {
namespace {

std::string history_of(const Record& record) {
  const std::vector<FailedAttempt>& earlier = record.earlier_failures;
  std::string text;
  if (!earlier.empty()) {
    text = fmt::format("; {} failed, the last at {}: {}",
                       counted(std::ssize(earlier), "earlier attempt"), earlier.back().finished_at,
                       earlier.back().cause);
  }
  if (record.failure && !record.output_file.empty()) text += "; see " + record.output_file;
  return text;
}

/// The state under which a run is listed, and why. A run that was done at once has none.
std::pair<std::string, std::string> standing_of(const RunResult& result, const fs::path& folder,
                                                const std::map<std::string, TaskFate>& tasks) {
  const std::string history = result.record ? history_of(*result.record) : "";
  if (result.done()) {
    const std::string doubts = doubts_text(*result.record);
    return {!doubts.empty()   ? "doubted"
            : history.empty() ? ""
                              : "retried",
            "done" + doubts + history};
  }
  const auto found = tasks.find(result.run.id);
  const TaskFate task = found != tasks.end() ? found->second : TaskFate();
  const bool is_held = task.state == "queued" || task.state == "running";
  if (is_under_way(folder, result.run)) {
    return {"running", task.state == "running" ? "running now " + task.account : "running now"};
  }
  if (result.failed()) {
    const std::string cause = *result.record->failure + history;
    if (found_no_schedule(result.record)) return {"none", cause};
    return {"failed", is_held ? fmt::format("{}; {} {}", cause, task.state, task.account) : cause};
  }
  if (!is_held && fs::exists(record_path(folder, result.run, false)))
    return {"missing", "its record is damaged"};
  if (found != tasks.end()) return {task.state, task.account};
  if (was_begun(folder, result.run)) return {"dead", "begun, but its process was killed"};
  return {"missing", "not begun, or stopped by a signal"};
}

class StatusCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "status",
            .summary = "Count the done, failed and missing runs of a results folder",
            .examples = "hopt status hopt-results/smoke",
            .notes = "After 'hopt submit', it tells queued, running and dead tasks apart."};
  }

  void declare(Syntax& syntax) override {
    syntax.positional("DIR", folder_, "a results folder");
    syntax.flag("--all", all_, "list all runs of each state, not only the first 20");
  }

  ExitStatus run(Ranks& /*ranks*/) override {
    Results results = load_results(folder_);
    const auto is_unfinished = [](const ExperimentResults& each) {
      return !std::ranges::all_of(each.runs, &RunResult::done);
    };
    if (std::ranges::any_of(results.experiments, is_unfinished)) tasks_ = task_fates(folder_);
    // Again, so that a task that has just ended is not taken for dead.
    if (!tasks_.empty()) results = load_results(folder_);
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
    Tally tally;
    std::map<std::string, std::vector<std::string>> lines;
    for (const RunResult& result : results.runs) {
      tally.count(result.record);
      const auto [state, reason] = standing_of(result, folder_, tasks_);
      lines[state].push_back(fmt::format("{}: {}", describe(result.run, info.time_scale), reason));
    }
    std::string counts = tally.text();
    for (const char* state : {"queued", "running", "dead"}) {
      if (!lines[state].empty()) counts += fmt::format("; {} {}", lines[state].size(), state);
    }
    fmt::print("{}{}: {}\n", info.name,
               info.time_scale == 1 ? "" : fmt::format(" at time scale {}", info.time_scale),
               counts);
    for (const char* state :
         {"failed", "none", "dead", "running", "queued", "sent", "missing", "doubted", "retried"}) {
      const std::vector<std::string>& runs = lines[state];
      const std::size_t shown = all_ ? runs.size() : std::min<std::size_t>(runs.size(), 20);
      for (std::size_t index = 0; index < shown; ++index) {
        fmt::print("  {:7}  {}\n", state, runs[index]);
      }
      if (shown < runs.size()) fmt::print("  and {} more; --all lists them\n", runs.size() - shown);
    }
  }

  std::map<std::string, TaskFate> tasks_;
  fs::path folder_;
  bool all_ = false;
};

}  // namespace

std::unique_ptr<Subcommand> make_status_command() { return std::make_unique<StatusCommand>(); }

}  // namespace hopt
