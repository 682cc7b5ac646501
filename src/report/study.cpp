#include "report/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "report/trial.hpp"

namespace hopt::report {
namespace {

/// Numbers names in the order in which they first come.
class Numbering {
 public:
  std::size_t operator()(const std::string& name) {
    return numbers_.try_emplace(name, numbers_.size()).first->second;
  }

 private:
  std::map<std::string, std::size_t> numbers_;
};

class StudyBuilder {
 public:
  Study build(const ExperimentResults& results) && {
    study_.experiment = results.experiment;
    for (const RunResult& result : results.runs) add(result);
    if (!study_.swo) study_.swo = plain_swo_;
    for (auto& [key, samples] : contests_) {
      const auto& [instance, kind, value] = key;
      samples.resize(study_.methods.size());
      study_.contests.push_back({instance, {.kind = kind, .value = value}, std::move(samples)});
    }
    return std::move(study_);
  }

 private:
  std::size_t instance_index(const InstanceInfo& info) {
    const std::size_t index = instance_numbers_(info.name);
    if (index == study_.instances.size()) study_.instances.push_back({.info = info});
    std::optional<Cost>& given = study_.instances[index].info.best_known;
    if (!given) given = info.best_known;
    return index;
  }

  std::size_t method_index(const std::string& label) {
    const std::size_t index = method_numbers_(label);
    if (index == study_.methods.size()) study_.methods.push_back(label);
    return index;
  }

  std::size_t method_index(const MethodInfo& method) {
    const bool first_hopt = method.name == "hopt" && !study_.hopt;
    if (first_hopt && !study_.experiment.report.empty()) {
      study_.swo = method_index(fmt::format("swo (in {})", method.label));
    }
    const std::size_t index = method_index(method.label);
    study_.kinds.resize(study_.methods.size());
    study_.kinds[index] = method.name;
    if (first_hopt) study_.hopt = index;
    if (method.name == "tabu" && !study_.tabu) study_.tabu = index;
    if (method.name == "swo" && !plain_swo_) plain_swo_ = index;
    return index;
  }

  void add(const RunResult& result) {
    const RunBudget& budget = result.run.budget;
    const std::size_t instance = instance_index(result.run.instance);
    const std::size_t method = method_index(result.run.method);
    const bool along_run = !budget.snapshots.empty();
    study_.has_snapshots = study_.has_snapshots || along_run;
    const std::vector<double> values = along_run ? budget.snapshots : std::vector{budget.value};
    for (std::size_t index = 0; index < values.size(); ++index) {
      std::vector<Sample>& samples = contests_[{instance, budget.kind, values[index]}];
      samples.resize(study_.methods.size());
      std::optional<Trial> trial;
      if (result.done()) {
        trial = along_run ? trial_at_snapshot(result, index, study_.experiment.time_scale)
                          : whole_trial(result);
      }
      if (method == study_.hopt && study_.swo) {
        enter(samples[*study_.swo], result, trial ? search_part(*trial) : trial);
      }
      enter(samples[method], result, std::move(trial));
    }
  }

  static void enter(Sample& sample, const RunResult& result, std::optional<Trial> trial) {
    if (trial) {
      sample.trials.push_back(std::move(*trial));
    } else {
      ++(result.missing() ? sample.missing : sample.failed);
    }
  }

  Study study_;
  Numbering instance_numbers_;
  Numbering method_numbers_;
  std::optional<std::size_t> plain_swo_;
  std::map<std::tuple<std::size_t, RunBudget::Kind, double>, std::vector<Sample>> contests_;
};

/// Budgets may grow with the instance. So where all instances have equally many, a level is each
/// instance's first budget, or its second, and so on. Elsewhere it is one budget.
std::vector<BudgetLevel> budget_levels(const Study& study) {
  std::vector<int> counts(study.instances.size());
  for (const Contest& contest : study.contests) ++counts[contest.instance];
  const bool by_position =
      std::ranges::all_of(counts, [&](int count) { return count == counts.front(); });

  using Key = std::pair<RunBudget::Kind, double>;
  std::map<Key, BudgetLevel> levels;
  std::vector<int> positions(study.instances.size());
  for (std::size_t index = 0; index < study.contests.size(); ++index) {
    const RunBudget& budget = study.contests[index].budget;
    const int position = ++positions[study.contests[index].instance];
    BudgetLevel& level = levels[by_position ? Key({}, position) : Key(budget.kind, budget.value)];
    const std::string name = describe(budget, study.experiment.time_scale);
    if (level.contests.empty()) level.name = name;
    if (level.name != name) {
      level.name =
          counts.front() == 1 ? "by instance" : fmt::format("by instance, no. {}", position);
    }
    level.contests.push_back(index);
  }
  std::vector<BudgetLevel> ordered;
  ordered.reserve(levels.size());
  for (auto& [key, level] : levels) ordered.push_back(std::move(level));
  return ordered;
}

std::optional<Cost> lower_of(std::optional<Cost> a, std::optional<Cost> b) {
  if (a && b) return std::min(*a, *b);
  return a ? a : b;
}

/// The best cost and the best bound of each instance, by its hash.
std::map<std::string, StudyInstance> best_values(const Results& results) {
  std::map<std::string, StudyInstance> best;
  for (const ExperimentResults& experiment : results.experiments) {
    for (const RunResult& result : experiment.runs) {
      if (!result.record || result.failed()) continue;
      StudyInstance& instance = best[result.run.instance.hash];
      instance.best_found = lower_of(instance.best_found, result.record->objective);
      for (const Snapshot& snapshot : result.record->stats.snapshots) {
        instance.best_found = lower_of(instance.best_found, snapshot.objective);
      }
      instance.lower_bound = std::max(instance.lower_bound, proven_bound(*result.record));
    }
  }
  return best;
}

}  // namespace

std::optional<Cost> StudyInstance::best_known() const {
  return info.best_known ? info.best_known : best_found;
}

std::optional<Cost> StudyInstance::lowest_cost() const {
  return lower_of(info.best_known, best_found);
}

std::vector<const Contest*> Study::contests_of(std::size_t instance) const {
  std::vector<const Contest*> found;
  for (const Contest& contest : contests) {
    if (contest.instance == instance) found.push_back(&contest);
  }
  return found;
}

double Study::scaled(const RunBudget& budget) const {
  if (budget.kind == RunBudget::Kind::iterations) return budget.value;
  return hopt::scaled(budget.value, experiment.time_scale);
}

std::vector<Study> make_studies(const Results& results) {
  std::map<std::string, StudyInstance> best = best_values(results);
  std::vector<Study> studies;
  for (const ExperimentResults& experiment : results.experiments) {
    Study& study = studies.emplace_back(StudyBuilder().build(experiment));
    study.levels = budget_levels(study);
    for (StudyInstance& instance : study.instances) {
      instance.best_found = best[instance.info.hash].best_found;
      instance.lower_bound = best[instance.info.hash].lower_bound;
    }
  }
  return studies;
}

}  // namespace hopt::report
