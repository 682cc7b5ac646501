#include "cli/experiment_arguments.hpp"

namespace hopt {

void ExperimentArguments::declare(Syntax& syntax, const std::string& dry_run_help) {
  syntax.positional("EXPERIMENT", file, "an experiment file, or a name from 'hopt list'");
  syntax.option("--results", "DIR", results, "where records go (default hopt-results/NAME)");
  syntax.option("--time-scale", "X", options.time_scale, "multiply every time limit by X").range = {
      1e-6, 1e6};
  syntax.option("--trials", "N", options.trials, "do N trials, whatever the file says").range = {
      1, most_runs};
  syntax.option("--data", "DIR", options.data, "the folder that {data} stands for in the file");
  syntax.option("--redo", "LABEL", redo,
                "set this method's records aside and do its runs again; may be repeated");
  syntax.flag("--dry-run", dry_run, dry_run_help);
}

std::filesystem::path ExperimentArguments::results_for(const RunPlan& plan) const {
  return results.value_or(std::filesystem::path("hopt-results") /
                          file_name_of(plan.experiment.name));
}

}  // namespace hopt
