#include "records/grouping.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "records/distinct_names.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

/// Where a run stands in a table.
auto cell_of(const PlannedRun& run) {
  return std::tuple(run.instance.name, run.method.label, run.budget.kind, run.budget.value,
                    run.trial);
}

/// Merged folders may hold several records of one run.
using RecordsById = std::map<std::string, std::vector<const Record*>>;

RecordsById index_by_id(const std::vector<Record>& records) {
  RecordsById by_id;
  for (const Record& record : records) by_id[record.run.id].push_back(&record);
  return by_id;
}

/// A result counts before a failure, and a later failure before an earlier one. The failures that
/// do not count stay with it.
Record combined(const std::vector<const Record*>& attempts) {
  const Record* best = attempts.front();
  std::set<std::pair<std::string, std::string>> failures;
  for (const Record* attempt : attempts) {
    if (best->failure && (!attempt->failure || attempt->finished_at > best->finished_at)) {
      best = attempt;
    }
    if (attempt->failure) failures.emplace(attempt->finished_at, *attempt->failure);
    for (const FailedAttempt& earlier : attempt->earlier_failures) {
      failures.emplace(earlier.finished_at, earlier.cause);
    }
  }
  Record record = *best;
  if (record.failure) failures.erase({record.finished_at, *record.failure});
  for (const FailedAttempt& own : record.earlier_failures) {
    failures.erase({own.finished_at, own.cause});
  }
  for (const auto& [time, cause] : failures) record.earlier_failures.push_back({time, cause});
  std::ranges::stable_sort(record.earlier_failures, {}, &FailedAttempt::finished_at);
  return record;
}

std::vector<Record> unplanned(RecordsById records, const std::vector<RunPlan>& plans) {
  for (const RunPlan& plan : plans) {
    for (const PlannedRun& run : plan.runs) records.erase(run.id);
  }
  auto left = mapped(records, [](const auto& entry) { return combined(entry.second); });
  std::ranges::stable_sort(left, {}, [](const Record& record) {
    return std::pair(record.run.instance.jobs, cell_of(record.run));
  });
  return left;
}

/// Gathers the runs of one experiment: those of its plans first, then what is left in the folder.
class Gatherer {
 public:
  explicit Gatherer(const ExperimentInfo& experiment) : results_{experiment} {}

  void add(const RunPlan& plan, const RecordsById& records) {
    const std::size_t first = results_.runs.size();
    for (const PlannedRun& run : plan.runs) {
      planned_cells_.insert(cell_of(run));
      RunResult& result = results_.runs.emplace_back(RunResult{run});
      if (const auto found = records.find(run.id); found != records.end()) {
        result.record = combined(found->second);
      }
    }
    adopt_names(first);
  }

  void add_unplanned(const Record& record) {
    const bool since_mended = record.failure && planned_cells_.contains(cell_of(record.run));
    if (since_mended) return;
    results_.runs.push_back({.run = record.run, .record = record, .planned = false});
    adopt_names(results_.runs.size() - 1);
  }

  ExperimentResults finish() && {
    make_names_distinct(results_);
    return std::move(results_);
  }

 private:
  /// An instance that was renamed is still one instance: the runs from `first` on take the name
  /// that earlier runs gave to its content. One plan may list a content under several names.
  void adopt_names(std::size_t first) {
    decltype(names_) new_names;
    for (std::size_t index = first; index < results_.runs.size(); ++index) {
      InstanceInfo& instance = results_.runs[index].run.instance;
      const auto known = names_.find(instance.hash);
      if (known == names_.end()) {
        new_names[instance.hash].insert(instance.name);
      } else if (!known->second.contains(instance.name)) {
        instance.name = *known->second.begin();
      }
    }
    names_.merge(new_names);
  }

  ExperimentResults results_;
  std::set<decltype(cell_of(PlannedRun{}))> planned_cells_;
  std::map<std::string, std::set<std::string>> names_;  ///< By InstanceInfo::hash.
};

}  // namespace

std::vector<ExperimentResults> group_by_experiment(std::vector<RunPlan> plans,
                                                   const std::vector<Record>& records) {
  std::map<std::pair<std::string, double>, Gatherer> gatherers;
  const auto gatherer_of = [&](const ExperimentInfo& experiment) -> Gatherer& {
    return gatherers.try_emplace({experiment.name, experiment.time_scale}, experiment)
        .first->second;
  };

  // The largest plan of an experiment sets its order and says how many trials it has.
  std::stable_sort(plans.begin(), plans.end(), [](const RunPlan& one, const RunPlan& other) {
    return one.runs.size() > other.runs.size();
  });
  const RecordsById by_id = index_by_id(records);
  for (const RunPlan& plan : plans) gatherer_of(plan.experiment).add(plan, by_id);
  for (const Record& record : unplanned(by_id, plans)) {
    gatherer_of(record.experiment).add_unplanned(record);
  }

  return mapped(gatherers, [](auto& entry) { return std::move(entry.second).finish(); });
}

ExperimentResults results_of_plan(const RunPlan& plan, const std::vector<Record>& records) {
  Gatherer gatherer(plan.experiment);
  gatherer.add(plan, index_by_id(records));
  return std::move(gatherer).finish();
}

}  // namespace hopt
