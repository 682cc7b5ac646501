#include "report/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "hopt/errors.hpp"
#include "io/text.hpp"
#include "io/units.hpp"
#include "support/mapped.hpp"
#include "support/spelling.hpp"

namespace hopt::report {
namespace {

using Numbering = std::map<std::string, std::size_t>;

/// Numbers names in the order in which they first come.
std::size_t number_of(const std::string& name, Numbering& numbers) {
  return numbers.try_emplace(name, numbers.size()).first->second;
}

/// What the runs ran on, and what changed between them.
void note_circumstances(Study& study) {
  std::map<std::pair<std::string, std::string>, std::string> first_seen;
  for (const RunResult& result : study.runs) {
    if (!result.record || result.failed()) continue;
    study.commits.insert(result.record->environment.commit);
    study.processors.insert(result.record->environment.cpu_model);
    const std::string& label = result.run.method.label;
    for (const auto& [file, fingerprint] : result.record->fingerprints) {
      if (first_seen.try_emplace({label, file}, fingerprint).first->second != fingerprint) {
        study.changed_files[label].insert(file);
      }
    }
  }
}

void note_mixed_platforms(std::vector<Sample>& samples) {
  std::set<std::string> platforms;
  for (const Sample& sample : samples) {
    platforms.insert(sample.platforms.begin(), sample.platforms.end());
  }
  for (Sample& sample : samples) sample.in_mixed_contest = platforms.size() > 1;
}

class StudyBuilder {
 public:
  Study build(ExperimentResults results, const Selection& selection) && {
    study_.experiment = results.experiment;
    study_.runs = std::move(results.runs);
    note_circumstances(study_);
    for (const RunResult& result : study_.runs) add(result, selection);
    for (const auto& [name, difference] : results.differences) {
      if (method_numbers_.contains(name) || instance_numbers_.contains(name)) {
        study_.differences.push_back(difference);
      }
    }
    if (selection.reference && method_numbers_.contains(*selection.reference)) {
      study_.reference = method_numbers_[*selection.reference];
    }
    if (!study_.swo) study_.swo = plain_swo_;
    for (auto& [key, samples] : contests_) {
      const auto& [instance, kind, value] = key;
      samples.resize(study_.methods.size());
      note_mixed_platforms(samples);
      study_.contests.push_back({instance, {.kind = kind, .value = value}, std::move(samples)});
    }
    return std::move(study_);
  }

 private:
  std::size_t instance_index(const InstanceInfo& info) {
    const std::size_t index = number_of(info.name, instance_numbers_);
    if (index == study_.instances.size()) study_.instances.push_back({.info = info});
    study_.gives_best_known = study_.gives_best_known || info.best_known;
    return index;
  }

  std::size_t method_index(const std::string& label) {
    const std::size_t index = number_of(label, method_numbers_);
    if (index == study_.methods.size()) study_.methods.push_back(label);
    return index;
  }

  std::size_t method_index(const MethodInfo& method) {
    const bool first_hopt = method.name == "hopt" && !study_.hopt;
    if (first_hopt && !study_.experiment.report.empty()) {
      study_.swo = method_index(fmt::format("swo (in {})", method.label));
    }
    const std::size_t index = method_index(method.label);
    if (first_hopt) study_.hopt = index;
    if (method.name == "tabu" && !study_.tabu) study_.tabu = index;
    if (method.name == "swo" && !plain_swo_) plain_swo_ = index;
    return index;
  }

  void add(const RunResult& result, const Selection& selection) {
    const PlannedRun& run = result.run;
    const std::size_t instance = instance_index(run.instance);
    const std::size_t method = method_index(run.method);
    if (method >= study_.setups.size()) {
      study_.setups.resize(method);  // `swo (in …)` has no runs of its own.
      study_.setups.push_back(
          {run.method.name, run_id({.method = run.method}, 1), run.ranks, run.threads});
    }
    study_.has_snapshots = study_.has_snapshots || !run.budget.snapshots.empty();
    for (auto& [budget, trial] : stages_of(result, study_.experiment.time_scale, selection)) {
      std::vector<Sample>& samples = contests_[{instance, run.budget.kind, budget}];
      samples.resize(study_.methods.size());
      if (trial)
        trial->marks |= Marks(Mark::mixed, study_.changed_files.contains(run.method.label));
      if (method == study_.hopt && study_.swo) {
        const bool searched = trial && !trial->search_failed;
        enter(samples[*study_.swo], result,
              searched ? std::optional(search_part(*trial)) : std::nullopt);
      }
      enter(samples[method], result, std::move(trial));
    }
  }

  static void enter(Sample& sample, const RunResult& result, std::optional<Trial> trial) {
    sample.target = result.run.target;
    if (trial && result.record) {
      const Environment& where = result.record->environment;
      sample.platforms.insert(where.commit + '\n' + where.cpu_model);
      sample.trials.push_back(std::move(*trial));
    } else {
      ++(result.missing() ? sample.missing : sample.failed);
      if (result.done() || found_no_schedule(result.record)) ++sample.unscheduled;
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
  return mapped(levels, [](auto& entry) { return std::move(entry.second); });
}

std::optional<Cost> lower_of(std::optional<Cost> a, std::optional<Cost> b) {
  if (a && b) return std::min(*a, *b);
  return a ? a : b;
}

/// The best cost and schedule of each instance, by its hash.
std::map<std::string, StudyInstance> best_values(const Results& results) {
  std::map<std::string, StudyInstance> best;
  std::map<std::string, std::pair<Cost, std::string>> best_schedules;
  for (const ExperimentResults& experiment : results.experiments) {
    for (const RunResult& result : experiment.runs) {
      if (!result.record || result.failed()) continue;
      StudyInstance& instance = best[result.run.instance.hash];
      instance.best_found = lower_of(instance.best_found, result.record->objective);
      for (const Snapshot& snapshot : result.record->stats.snapshots) {
        instance.best_found = lower_of(instance.best_found, snapshot.objective);
      }
      const std::pair schedule(result.record->objective, record_file(*result.record));
      auto& held = best_schedules.try_emplace(result.run.instance.hash, schedule).first->second;
      held = std::min(held, schedule);
      instance.best_record = held.second;
    }
  }
  return best;
}

/// A checked schedule disproves a bound. A given cost may be wrong itself, so it only casts doubt.
void weigh_bound(Record& record, const InstanceInfo& info, StudyInstance& best) {
  const std::optional<Cost> bound = proven_bound(record);
  const std::optional<Cost> known = lower_of(best.best_found, info.best_known);
  if (bound && known && *bound > *known) {
    const bool disproved = bound > best.best_found;
    const std::int64_t scale = info.cost_scale.value_or(1);
    record.refutation =
        fmt::format("it claims {} of {}, but {} {}", record.optimal ? "an optimum" : "a bound",
                    format_ratio(*bound, scale),
                    disproved ? "a checked schedule costs" : "the given best known cost is",
                    format_ratio(disproved ? best.best_found.value_or(0) : *known, scale));
    if (disproved) record.lower_bound.reset();
    record.optimal = record.optimal && !disproved;
  }
  best.lower_bound = std::max(best.lower_bound, proven_bound(record));
}

Marks marks_of_runs(const Sample& sample) {
  Marks marks = Marks(Mark::partial, sample.failed + sample.missing > sample.unscheduled) |
                Marks(Mark::no_schedule, sample.unscheduled > 0);
  for (const Trial& trial : sample.trials) marks |= trial.marks;
  return marks;
}

void require_reference(const std::vector<Study>& studies, const std::string& reference) {
  std::vector<std::string> labels;
  for (const Study& study : studies) {
    if (study.reference) return;
    labels.insert(labels.end(), study.methods.begin(), study.methods.end());
  }
  throw InputError(fmt::format("the reference {} is no method of these runs{}",
                               in_quotes(reference), did_you_mean(reference, labels)));
}

}  // namespace

Marks Sample::marks() const {
  return marks_of_runs(*this) | Marks(Mark::mixed, in_mixed_contest && !trials.empty());
}

Marks comparison_marks(const Sample& a, const Sample& b) {
  std::set<std::string> platforms = a.platforms;
  platforms.insert(b.platforms.begin(), b.platforms.end());
  return marks_of_runs(a) | marks_of_runs(b) | Marks(Mark::mixed, platforms.size() > 1);
}

std::optional<Cost> StudyInstance::best_known() const {
  return info.best_known ? info.best_known : best_found;
}

std::optional<Cost> StudyInstance::lowest_cost() const {
  return lower_of(info.best_known, best_found);
}

Contests Study::contests_of(std::size_t instance) const {
  Contests found;
  for (const Contest& contest : contests) {
    if (contest.instance == instance) found.push_back(&contest);
  }
  return found;
}

Contests Study::contests_of(const BudgetLevel& level) const {
  return mapped(level.contests, [&](std::size_t index) { return &contests[index]; });
}

double Study::scaled(const RunBudget& budget) const {
  return as_run(budget.kind, budget.value, experiment.time_scale);
}

std::vector<Study> make_studies(Results results, const Selection& selection) {
  // Taken first, so that leaving a method out does not change the others' gaps.
  std::map<std::string, StudyInstance> best = best_values(results);
  for (ExperimentResults& experiment : results.experiments) {
    for (RunResult& result : experiment.runs) {
      const InstanceInfo& info = result.run.instance;
      if (result.record && result.done()) weigh_bound(*result.record, info, best[info.hash]);
    }
  }
  std::vector<Study> studies;
  for (ExperimentResults& experiment : results.experiments) {
    std::erase_if(experiment.runs, [&](const RunResult& result) {
      return !is_selected(result.run, experiment.experiment.time_scale, selection);
    });
    if (experiment.runs.empty()) continue;
    Study& study = studies.emplace_back(StudyBuilder().build(std::move(experiment), selection));
    study.levels = budget_levels(study);
    for (StudyInstance& instance : study.instances) {
      const StudyInstance& values = best[instance.info.hash];
      instance = {instance.info, values.best_found, values.lower_bound, values.best_record};
    }
  }
  if (selection.reference) require_reference(studies, *selection.reference);
  return studies;
}

}  // namespace hopt::report
