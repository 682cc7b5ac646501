#include "report/caveats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "report/escape.hpp"
#include "support/phrases.hpp"

namespace hopt::report {
namespace {

/// How many runs gave each of the warnings, up to a few kinds.
void quote_runs(const Study& study, std::vector<std::string>& warnings) {
  constexpr std::size_t most_kinds = 5;
  std::map<std::string, int> counts;
  const auto count = [&](const std::string& text) {
    if (counts.size() < most_kinds || counts.contains(text)) ++counts[text];
  };
  for (const RunResult& result : study.runs) {
    if (!result.record) continue;
    const std::string& label = result.run.method.label;
    for (const std::string& warning : hopt::warnings_of(*result.record))
      count(fmt::format("{}: {}", label, warning));
    if (const auto& claim = result.record->refutation) {
      count(fmt::format("{} on {} is refuted: {}", label, result.run.instance.name, *claim));
    }
  }
  for (const auto& [text, runs] : counts) {
    warnings.push_back(
        fmt::format("{} ({}). See the table `irregular`.", printable(text), counted(runs, "run")));
  }
}

/// Such as "2 processors and 3 commits"; empty if all results share one of each.
std::string mixture_of(const Study& study) {
  std::vector<std::string> parts;
  if (study.processors.size() > 1)
    parts.push_back(fmt::format("{} processors", study.processors.size()));
  if (study.commits.size() > 1) parts.push_back(fmt::format("{} commits", study.commits.size()));
  return fmt::format("{}", fmt::join(parts, " and "));
}

void warn_of_twins(const Study& study, std::vector<std::string>& warnings) {
  std::map<std::string, std::vector<std::string>> names;
  for (const StudyInstance& instance : study.instances) {
    names[instance.info.hash].push_back(instance.info.name);
  }
  for (const auto& [hash, twins] : names) {
    if (twins.size() == 1) continue;
    warnings.push_back(
        fmt::format("The instances {} have the same content, so at equal budgets they share runs.",
                    fmt::join(twins, ", ")));
  }
}

}  // namespace

std::vector<std::string> conditions_of(const Study& study) {
  std::vector<std::string> conditions;
  if (study.experiment.time_scale != 1) {
    conditions.push_back(
        fmt::format("Time scale {}: all time limits were multiplied by it, and are shown as run.",
                    study.experiment.time_scale));
  }
  if (study.experiment.trials_override) {
    conditions.push_back(
        fmt::format("The number of trials was overridden: {}.", *study.experiment.trials_override));
  }
  if (study.has_snapshots) {
    conditions.emplace_back("Budgets are snapshots along one run, not independent runs.");
  }
  if (std::ranges::any_of(study.runs,
                          [](const RunResult& each) { return each.run.target.has_value(); })) {
    conditions.emplace_back(
        "Some runs stop at a target. Costs are shown as found, but wherever such a run is "
        "compared, "
        "all costs at or below its target tie.");
  }
  conditions.insert(conditions.end(), study.differences.begin(), study.differences.end());
  return conditions;
}

std::vector<std::string> warnings_of(const Study& study) {
  std::vector<std::string> warnings;
  const auto warn_of = [&](const char* what, auto condition) {
    const auto holds = [&](const RunResult& each) {
      return each.record && condition(*each.record);
    };
    if (const auto count = std::ranges::count_if(study.runs, holds); count > 0) {
      warnings.push_back(fmt::format("Runs that {}: {}. See the table `irregular`.", what, count));
    }
  };
  warn_of("went over budget",
          [](const Record& each) { return seconds_over_budget(each).has_value(); });
  warn_of("were starved of cores", is_starved);
  warn_of("had failed before", [](const Record& each) { return !each.earlier_failures.empty(); });
  quote_runs(study, warnings);
  const auto lacks = [](const StudyInstance& each) { return !each.info.best_known; };
  if (const auto lacking = std::ranges::count_if(study.instances, lacks);
      lacking > 0 && study.gives_best_known) {
    warnings.push_back(fmt::format(
        "No best known cost is given for {}, such as {}. Gaps there are to the best found.",
        counted(lacking, "instance"), std::ranges::find_if(study.instances, lacks)->info.name));
  }
  if (const std::string mixture = mixture_of(study); !mixture.empty()) {
    warnings.push_back(fmt::format("The runs come from {}. See the table `platforms`.", mixture));
  }
  for (const auto& [label, files] : study.changed_files) {
    warnings.push_back(
        fmt::format("Between the runs of {}, these changed: {}.", label, fmt::join(files, ", ")));
  }
  const auto unplanned = std::ranges::count(study.runs, false, &RunResult::planned);
  if (unplanned > 0 && unplanned < std::ssize(study.runs)) {
    warnings.push_back(fmt::format(
        "Runs that the experiment no longer plans: {}. `--experiment FILE` leaves them out.",
        unplanned));
  }
  warn_of_twins(study, warnings);
  return warnings;
}

}  // namespace hopt::report
