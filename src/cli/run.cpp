#include <fmt/format.h>

#include <set>

#include "cli/commands.hpp"
#include "cli/experiment_arguments.hpp"
#include "harness/command_line.hpp"
#include "harness/perform.hpp"
#include "harness/preparation.hpp"
#include "harness/slurm/frozen.hpp"
#include "harness/sweep.hpp"
#include "harness/sweep_progress.hpp"
#include "hopt/errors.hpp"
#include "records/folder.hpp"
#include "report/report.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

void list_runs(const RunPlan& plan, const std::vector<PendingRun>& pending) {
  std::set<std::string> to_do;
  for (const PendingRun& each : pending) to_do.insert(plan.runs[each.index].id);
  for (const PlannedRun& run : plan.runs) {
    fmt::print("{}  {:5}  {}, seed {}, {} x {} workers\n", run.id,
               to_do.contains(run.id) ? "to do" : "done", describe(run, plan.experiment.time_scale),
               run.seed, run.ranks, run.threads);
  }
  fmt::print("{}: {} planned. To do: {}\n", plan.experiment.name, plan.runs.size(),
             workload_text(plan, pending));
}

ExitStatus summarise(const RunPlan& plan, const fs::path& results) {
  Tally tally;
  for (const PlannedRun& run : plan.runs) {
    const std::optional<Record> result = stored_record(results, run, false);
    tally.count(result ? result : stored_record(results, run, true));
  }
  fmt::print("{}: {}\n", plan.experiment.name, tally.text());
  if (tally.unfinished() == 0) {
    return tally.failed == 0 ? ExitStatus::done : ExitStatus::no_valid_schedule;
  }
  fmt::print("The same command again does what is left. For reasons: hopt status {}\n",
             shell_word(results));
  return ExitStatus::failure;
}

/// The exit status is to tell of the runs, so a report that fails only gets a message.
void write_report_of_sweep(const fs::path& results) try {
  const report::Report written = report::write_report(results, {});
  for (const std::string& warning : written.warnings) print_warning(warning);
  for (const report::Chapter& chapter : written.chapters) {
    for (const std::string& warning : chapter.warnings) {
      print_warning(fmt::format("{}: {}", chapter.title, warning));
    }
  }
  fmt::print("Wrote {}\n", written.index.string());
} catch (const std::exception& error) {
  print_error(fmt::format("the report was not written: {}", error.what()));
}

class RunCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "run",
            .summary = "Do the runs of an experiment that are missing or failed",
            .examples =
                "hopt run smoke --report\n"
                "hopt run paper/table2-seconds-full --time-scale 0.02 --trials 2\n"
                "hopt run public/pessoa --data pessoa/ --dry-run\n"
                "mpirun -np 16 hopt run my-experiment.yaml --results my-results",
            .notes =
                "Stop it at any moment: only the runs under way are lost. The exit status is 0 "
                "if all runs are done, 1 if the rest found no schedule, and otherwise 3.",
            .parallel = true,
            .handles_stop_signals = true};
  }

  void declare(Syntax& syntax) override {
    arguments_.declare(syntax, "list the runs and the core hours, and do nothing");
    syntax.flag("--report", report_, "also write the report, however the runs end");
    syntax
        .option("--concurrent", "N", concurrent_,
                "without mpirun, do N runs at once (default: as many as the cores hold)")
        .range = {1, 4096};
  }

  ExitStatus run(Ranks& ranks) override {
    if (arguments_.file.extension() == request_extension) {
      serve_request(arguments_.file);
      return ExitStatus::done;
    }
    if (ranks.is_root()) arguments_.options.warn = print_warning;
    fail_together(ranks, [&] { read(ranks); });
    std::vector<PendingRun> pending;
    fail_together(ranks, [&] {
      if (ranks.is_root()) pending = prepare(ranks);
    });
    if (arguments_.dry_run) return ExitStatus::done;

    pending = unpack<std::vector<PendingRun>>(ranks.broadcast(pack(pending)));
    sweep(ranks, experiment_, pending, {results_, concurrent_, arguments_.options.warn});
    ExitStatus status = ExitStatus::done;
    if (ranks.is_root()) status = conclude();
    std::fflush(stdout);
    return unpack<ExitStatus>(ranks.broadcast(pack(status)));
  }

 private:
  [[nodiscard]] bool is_task() const { return arguments_.file.extension() == task_extension; }

  void read(const Ranks& ranks) {
    if (concurrent_ && ranks.size() > 1) {
      throw InputError("--concurrent is for a process alone; under mpirun, the ranks set it");
    }
    experiment_ = is_task() ? read_task(arguments_.file)
                            : read_experiment(find_config(arguments_.file), arguments_.options);
    results_ = arguments_.results_for(experiment_.plan);
  }

  [[nodiscard]] std::vector<PendingRun> prepare(const Ranks& ranks) const {
    const RunPlan& plan = experiment_.plan;
    const std::set<std::string> redone = runs_of_methods(plan, arguments_.redo);
    warn_of_changed_commands(experiment_, results_, redone, print_warning);
    std::vector<PendingRun> pending = pending_runs(plan, results_, redone);
    if (!is_task()) warn_of_missing_programs(experiment_, pending, print_warning);
    if (arguments_.dry_run) {
      list_runs(plan, pending);
      return pending;
    }
    require_ranks(plan, pending, ranks.size());
    require_writable(record_path(results_, {}, false));
    if (!is_task()) prepare_folder(experiment_, results_, redone);
    print_line(fmt::format("{}: {} planned in {}. To do: {}", plan.experiment.name,
                           plan.runs.size(), results_.string(), workload_text(plan, pending)));
    return pending;
  }

  [[nodiscard]] ExitStatus conclude() const {
    const ExitStatus status = summarise(experiment_.plan, results_);
    if (report_) {
      write_report_of_sweep(results_);
    } else if (status != ExitStatus::failure) {
      fmt::print("For tables and figures: hopt report {}\n", shell_word(results_));
    }
    return status;
  }

  ExperimentArguments arguments_;
  bool report_ = false;
  std::optional<int> concurrent_;
  Experiment experiment_;
  fs::path results_;
};

}  // namespace

std::unique_ptr<Subcommand> make_run_command() { return std::make_unique<RunCommand>(); }

}  // namespace hopt
