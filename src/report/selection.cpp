#include "report/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>

#include <algorithm>
#include <set>

#include "hopt/errors.hpp"
#include "io/text.hpp"
#include "support/spelling.hpp"

namespace hopt::report {
namespace {

/// A name with brackets or stars in it still matches itself.
bool matches(const std::string& pattern, const std::string& name) {
  return pattern == name || fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

bool takes(const std::vector<std::string>& patterns, const std::string& name) {
  return patterns.empty() || std::ranges::any_of(patterns, [&](const std::string& pattern) {
           return matches(pattern, name);
         });
}

std::vector<double> budgets_of(const PlannedRun& run) {
  return run.budget.snapshots.empty() ? std::vector{run.budget.value} : run.budget.snapshots;
}

bool takes(const std::vector<double>& budgets, double budget) {
  return budgets.empty() || std::ranges::count(budgets, budget) > 0;
}

void require_matches(const char* what, const std::vector<std::string>& patterns,
                     const std::set<std::string>& names) {
  for (const std::string& pattern : patterns) {
    const auto is_meant = [&](const std::string& name) { return matches(pattern, name); };
    if (std::ranges::any_of(names, is_meant)) continue;
    throw InputError(fmt::format("no {} matches {}{}", what, in_quotes(pattern),
                                 did_you_mean(pattern, {names.begin(), names.end()})));
  }
}

/// A misspelt name must not leave a method or an instance out in silence.
void require_matches(const Results& results, const Selection& selection) {
  std::set<std::string> methods;
  std::set<std::string> instances;
  std::set<double> budgets;
  bool any_selected = false;
  for (const ExperimentResults& experiment : results.experiments) {
    const double scale = experiment.experiment.time_scale;
    for (const RunResult& result : experiment.runs) {
      const PlannedRun& run = result.run;
      methods.insert(run.method.label);
      instances.insert(run.instance.name);
      for (const double value : budgets_of(run))
        budgets.insert(as_run(run.budget.kind, value, scale));
      any_selected = any_selected || is_selected(run, scale, selection);
    }
  }
  require_matches("method", selection.methods, methods);
  require_matches("instance", selection.instances, instances);
  for (const double budget : selection.budgets) {
    if (budgets.contains(budget)) continue;
    throw InputError(fmt::format("no run has the budget {}; the budgets are {}", budget,
                                 fmt::join(budgets, ", ")));
  }
  if (!any_selected) throw InputError("no run has the method, instance and budget asked for");
}

void require_runs(const Results& results, const Selection& selection) {
  if (results.experiments.empty()) {
    std::string message = "no records to report; `hopt run` writes them";
    for (const DamagedFile& file : results.damaged) message += "\n  " + file.warning();
    throw InputError(message);
  }
  if (selection.plan && std::ranges::all_of(results.experiments[0].runs, &RunResult::missing)) {
    throw InputError(
        "no records of the experiment file's runs; give the same --time-scale and --data as to "
        "`hopt run`");
  }
}

}  // namespace

Results load_for(const std::filesystem::path& folder, const Selection& selection) {
  Results results = load_results(folder, selection.plan);
  try {
    require_runs(results, selection);
    require_matches(results, selection);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", folder.string(), error.what()));
  }
  return results;
}

bool is_selected(const PlannedRun& run, double time_scale, const Selection& selection) {
  const auto takes_budget = [&](double value) {
    return takes(selection.budgets, as_run(run.budget.kind, value, time_scale));
  };
  return (run.method.label == selection.reference || takes(selection.methods, run.method.label)) &&
         takes(selection.instances, run.instance.name) &&
         std::ranges::any_of(budgets_of(run), takes_budget);
}

std::vector<Stage> stages_of(const RunResult& result, double time_scale,
                             const Selection& selection) {
  const RunBudget& budget = result.run.budget;
  const std::vector<double> values = budgets_of(result.run);
  std::vector<Stage> stages;
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (!takes(selection.budgets, as_run(budget.kind, values[index], time_scale))) continue;
    Stage& stage = stages.emplace_back(Stage{values[index]});
    if (!result.done()) continue;
    stage.trial = budget.snapshots.empty() ? whole_trial(result)
                                           : trial_at_snapshot(result, index, time_scale);
  }
  return stages;
}

}  // namespace hopt::report
