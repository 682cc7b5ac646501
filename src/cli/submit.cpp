#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/experiment_arguments.hpp"
#include "harness/command_line.hpp"
#include "harness/preparation.hpp"
#include "harness/slurm/cluster.hpp"
#include "harness/slurm/frozen.hpp"
#include "harness/slurm/scripts.hpp"
#include "records/folder.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

class SubmitCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "submit",
            .summary = "Send the missing runs of an experiment to Slurm, and a job for the report",
            .examples =
                "hopt submit paper/table1-seconds --dry-run\n"
                "hopt submit paper/table2-seconds-full --profile my-cluster.yaml",
            .notes = "Runs that are done, waiting or running are not sent again."};
  }

  void declare(Syntax& syntax) override {
    arguments_.declare(syntax, "print the scripts, and submit nothing");
    syntax.option("--profile", "FILE", profile_file_,
                  "a cluster profile (default: the cluster's own defaults)");
  }

  ExitStatus run(Ranks& /*ranks*/) override {
    read();
    const RunPlan& plan = experiment_.plan;
    if (!arguments_.dry_run) require_slurm();
    complete_profile(profile_, !arguments_.dry_run);
    const std::set<std::string> redone = runs_of_methods(plan, arguments_.redo);
    warn_of_changed_commands(experiment_, paths_.results, redone, print_warning);
    // The queue first: a task that ends between the two looks is then seen in one of them.
    const QueuedWork queued = look_at_queue();
    std::vector<PendingRun> pending = pending_runs(plan, paths_.results, redone);
    const std::size_t waiting = std::erase_if(pending, [&](const PendingRun& each) {
      return queued.runs.contains(plan.runs[each.index].id);
    });
    warn_of_missing_programs(experiment_, pending, print_warning);
    const std::vector<JobArray> arrays = arrays_for(experiment_, pending, profile_, paths_);
    fmt::print("{}{}: {} planned, {} in the queue. To submit: {}\n", arguments_.dry_run ? "# " : "",
               plan.experiment.name, plan.runs.size(), waiting, workload_text(plan, pending));
    if (arguments_.dry_run) {
      print_scripts(arrays);
    } else {
      require_writable(record_path(paths_.results, {}, false));
      prepare_folder(experiment_, paths_.results, redone);
      submit(arrays, queued);
    }
    return ExitStatus::done;
  }

 private:
  void read() {
    if (profile_file_) profile_ = read_profile(find_config(*profile_file_), print_warning);
    arguments_.options.warn = print_warning;
    experiment_ = read_experiment(find_config(arguments_.file), arguments_.options);
    // Resolved, so that jobs get the same names however the folder is spelt.
    const fs::path results = fs::absolute(arguments_.results_for(experiment_.plan));
    paths_ = {fs::read_symlink("/proc/self/exe"), fs::weakly_canonical(results / "x").parent_path(),
              experiment_.folder};
  }

  [[nodiscard]] QueuedWork look_at_queue() const {
    try {
      return queued_work(paths_.results);
    } catch (const std::runtime_error&) {
      if (arguments_.dry_run) return {};  // It needs no cluster.
      throw;
    }
  }

  [[nodiscard]] std::string report_name() const {
    return fmt::format("hopt-{}-report", file_name_of(experiment_.plan.experiment.name));
  }

  [[nodiscard]] fs::path script_path(const std::string& name) const {
    return paths_.results / "slurm" / (name + ".sbatch");
  }

  void print_scripts(const std::vector<JobArray>& arrays) const {
    if (arrays.empty()) return;
    for (const JobArray& array : arrays) {
      fmt::print("\n# ==> {}.sbatch\n{}", array.name, array_script(array, profile_, paths_));
    }
    fmt::print("\n# ==> {}.sbatch, sent with --dependency=afterany on the arrays\n{}",
               report_name(), report_script(report_name(), profile_, paths_));
  }

  void write_tasks(const std::vector<JobArray>& arrays) const {
    for (const JobArray& array : arrays) {
      for (std::size_t task = 0; task < array.tasks.size(); ++task) {
        write_file(
            task_path(paths_.results, array.name, std::to_string(task)),
            to_text(RunPlan{.experiment = experiment_.plan.experiment, .runs = array.tasks[task]}));
      }
    }
    // These files hold the cluster's paths: not for publishing.
    write_file(paths_.results / "slurm" / ".gitignore", "*\n");
    fs::create_directories(log_folder(paths_.results));
  }

  void submit(const std::vector<JobArray>& arrays, QueuedWork queued) const {
    std::set<std::string> jobs = queued.job_ids[cluster_of(profile_)];
    if (arrays.empty() && (jobs.empty() || queued.scripts.contains(report_name()))) {
      fmt::print("Nothing to send. Next: hopt {} {}\n", queued.runs.empty() ? "report" : "status",
                 shell_word(paths_.results));
      return;
    }
    write_tasks(arrays);
    // Slurm throttles each array apart, so the throttle holds only if they take turns.
    std::set<std::string> before = jobs;
    for (const JobArray& array : arrays) {
      if (!profile_.throttle) before.clear();
      const std::string job =
          submit_script(script_path(array.name), array_script(array, profile_, paths_), before);
      fmt::print("Submitted job {}: an array of {} ({})\n", job, array.tasks.size(), array.name);
      jobs.insert(job);
      before = {job};
    }
    fmt::print("Submitted job {}: the report, once they have ended\n",
               submit_script(script_path(report_name()),
                             report_script(report_name(), profile_, paths_), jobs));
    fmt::print("To follow them: hopt status {}\n", shell_word(paths_.results));
  }

  ExperimentArguments arguments_;
  std::optional<fs::path> profile_file_;
  ClusterProfile profile_;
  Experiment experiment_;
  JobPaths paths_;
};

}  // namespace

std::unique_ptr<Subcommand> make_submit_command() { return std::make_unique<SubmitCommand>(); }

}  // namespace hopt
