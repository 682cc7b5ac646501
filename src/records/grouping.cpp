#include "records/grouping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace hopt {
namespace {

/// Where a run stands in a table.
auto cell_of(const PlannedRun& run) {
  return std::tuple(run.instance.name, run.method.label, run.budget.kind, run.budget.value,
                    run.trial);
}

using TablePlace = decltype(cell_of(PlannedRun{}));

struct Group {
  ExperimentResults results;
  std::set<std::pair<std::string, TablePlace>> listed;
  std::set<TablePlace> planned_cells;
};

/// Gives each further meaning of a name a number of its own.
class Names {
 public:
  void make_unique(std::string& name, const std::string& meaning) {
    auto& meanings = meanings_[name];
    const std::size_t number = meanings.try_emplace(meaning, meanings.size() + 1).first->second;
    if (number > 1) name += fmt::format(" #{}", number);
  }

 private:
  std::map<std::string, std::map<std::string, std::size_t>> meanings_;
};

void separate_clashing_names(std::vector<RunResult>& runs) {
  Names instances;
  Names labels;
  std::map<std::string, std::optional<Cost>> best_known;
  for (RunResult& result : runs) {
    PlannedRun& run = result.run;
    instances.make_unique(run.instance.name, run.instance.hash);
    const PlannedRun setting{.method = run.method, .ranks = run.ranks, .threads = run.threads};
    labels.make_unique(run.method.label, run_id(setting, 1));
    // Plans come first, and know better than what an old record was told.
    std::optional<Cost>& value = best_known[run.instance.name];
    if (!value) value = run.instance.best_known;
  }
  for (RunResult& result : runs) {
    result.run.instance.best_known = best_known[result.run.instance.name];
  }
}

/// A result counts before a failure, and a later failure before an earlier one.
std::map<std::string, const Record*> best_by_id(const std::vector<Record>& records) {
  std::map<std::string, const Record*> best;
  for (const Record& record : records) {
    const Record*& held = best.try_emplace(record.run.id, &record).first->second;
    if (held->failure && (!record.failure || record.finished_at > held->finished_at))
      held = &record;
  }
  return best;
}

std::vector<const Record*> unplanned(std::map<std::string, const Record*> records,
                                     const std::vector<RunPlan>& plans) {
  for (const RunPlan& plan : plans) {
    for (const PlannedRun& run : plan.runs) records.erase(run.id);
  }
  std::vector<const Record*> left;
  left.reserve(records.size());
  for (const auto& entry : records) left.push_back(entry.second);
  std::stable_sort(left.begin(), left.end(), [](const Record* one, const Record* other) {
    return std::pair(one->run.instance.jobs, cell_of(one->run)) <
           std::pair(other->run.instance.jobs, cell_of(other->run));
  });
  return left;
}

}  // namespace

std::vector<ExperimentResults> group_by_experiment(std::vector<RunPlan> plans,
                                                   const std::vector<Record>& records) {
  std::map<std::pair<std::string, double>, Group> groups;
  const auto group_of = [&](const ExperimentInfo& experiment) -> Group& {
    const auto [entry, is_new] = groups.try_emplace({experiment.name, experiment.time_scale});
    if (is_new) entry->second.results.experiment = experiment;
    return entry->second;
  };

  // The largest plan of an experiment sets its order and says how many trials it has.
  std::stable_sort(plans.begin(), plans.end(), [](const RunPlan& one, const RunPlan& other) {
    return one.runs.size() > other.runs.size();
  });
  const auto by_id = best_by_id(records);
  for (const RunPlan& plan : plans) {
    Group& group = group_of(plan.experiment);
    for (const PlannedRun& run : plan.runs) {
      if (!group.listed.emplace(run.id, cell_of(run)).second) continue;
      group.planned_cells.insert(cell_of(run));
      RunResult& result = group.results.runs.emplace_back(RunResult{run});
      if (const auto found = by_id.find(run.id); found != by_id.end()) {
        result.record = *found->second;
      }
    }
  }
  for (const Record* record : unplanned(by_id, plans)) {
    Group& group = group_of(record->experiment);
    const bool since_mended = record->failure && group.planned_cells.contains(cell_of(record->run));
    if (!since_mended) group.results.runs.push_back({record->run, *record});
  }

  std::vector<ExperimentResults> experiments;
  for (auto& entry : groups) {
    separate_clashing_names(entry.second.results.runs);
    experiments.push_back(std::move(entry.second.results));
  }
  return experiments;
}

}  // namespace hopt
