#include "report/runs_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "io/words.hpp"

namespace hopt::report {
namespace {

const Record no_record;

/// Adds rows to a table, and its columns along with the first.
class RowWriter {
 public:
  explicit RowWriter(Table& table) : table_(table) {
    table.rows.emplace_back().reserve(table.columns.size());
  }

  void text(std::string_view name, std::string value) { add(name, true, std::move(value)); }

  template <typename Number>
  void number(std::string_view name, Number value, bool known = true) {
    add(name, false, known ? fmt::format("{}", value) : "");
  }

  template <typename Number>
  void number(std::string_view name, std::optional<Number> value) {
    number(name, value.value_or(0), value.has_value());
  }

  void add(std::string_view name, bool is_text, std::string value) {
    if (table_.rows.size() == 1) {
      // Only a parameter's name can be taken.
      std::string heading(name);
      while (std::ranges::count(table_.columns, heading, &TableColumn::name) > 0)
        heading.insert(0, "parameter_");
      table_.columns.push_back({.name = heading, .text = is_text});
    }
    table_.rows.back().push_back({std::move(value)});
  }

 private:
  Table& table_;
};

std::string status_of(const RunResult& result, const Stage& stage) {
  if (!stage.trial) return result.missing() ? "missing" : "failed";
  return is_proven_optimal(*stage.trial) ? "optimal" : "feasible";
}

void write_design(RowWriter& row, const ExperimentInfo& experiment, const PlannedRun& run,
                  const Stage& stage) {
  row.text("experiment", experiment.name);
  row.text("instance", run.instance.name);
  row.text("group", run.instance.group);
  row.number("jobs", run.instance.jobs);
  row.number("lines", run.instance.lines);
  row.text("method", run.method.label);
  row.text("solver", run.method.name);
  row.number("budget", as_run(run.budget.kind, stage.budget, experiment.time_scale));
  row.text("budget_kind", name_of(run.budget.kind));
  row.number("time_scale", experiment.time_scale);
  row.number("snapshot", run.budget.snapshots.empty() ? 0 : 1);
  row.number("trial", run.trial);
  row.number("seed", run.seed);
  row.number("ranks", run.ranks);
  row.number("threads", run.threads);
  row.number("target", run.target);
}

void write_outcome(RowWriter& row, const RunResult& result, const Stage& stage,
                   std::optional<Cost> best_known) {
  static const Trial no_trial;
  const bool done = stage.trial.has_value();
  const Trial& trial = done ? *stage.trial : no_trial;
  const Record& record = result.record ? *result.record : no_record;
  // A record has these totals for the whole run only.
  const bool at_end = done && stage.budget == result.run.budget.value;
  row.text("status", status_of(result, stage));
  row.number("objective", trial.objective, done);
  row.number("search_objective", trial.search_objective, done);
  row.number("lower_bound", trial.lower_bound);
  row.number("best_known", best_known);
  row.number("wall_seconds", trial.seconds, done);
  row.number("search_seconds", trial.search_seconds, done);
  row.number("cpu_seconds", record.stats.cpu_seconds, at_end);
  row.number("iterations", record.stats.iterations, at_end);
  row.number("peak_memory_bytes", record.stats.peak_memory_bytes, at_end);
  row.text("stop_reason", at_end ? record.stats.stop_reason : "");
  row.number("core_share", record.cores.value_or(CoreUse{}).share, record.cores.has_value());
  row.number("starved", trial.marks.has(Mark::starved) ? 1 : 0, done);
  row.number("over_budget", trial.marks.has(Mark::over_budget) ? 1 : 0, done);
  row.number("earlier_failures", record.earlier_failures.size(), !result.missing());
  row.text("failure", record.failure.value_or(""));
  row.text("commit", record.environment.commit);
  row.text("processor", record.environment.cpu_model);
  row.text("record", record_file(record));
}

/// The columns that depend on the runs.
struct Names {
  std::map<std::string, bool> parameters{};  ///< With whether any value is text.
  std::set<std::string> counters{};

  void add(const RunResult& result) {
    for (const auto& [name, value] : result.run.method.parameters)
      parameters[name] |= !std::isfinite(number_in<double>(value).value_or(NAN));
    if (!result.record) return;
    for (const auto& entry : result.record->stats.counters) counters.insert(entry.first);
  }
};

/// New columns go at the end, so they follow the parameters.
void write_rest(RowWriter& row, const RunResult& result, const Stage& stage, const Names& names) {
  const auto& parameters = result.run.method.parameters;
  for (const auto& [name, is_text] : names.parameters) {
    const bool comes_later = name == "cost" || name == "run_marks" || name == "run_warnings";
    row.add(comes_later ? "parameter_" + name : name, is_text,
            parameters.contains(name) ? parameters.at(name) : "");
  }
  const Record& record = result.record ? *result.record : no_record;
  std::vector<std::string> warnings = warnings_of(record);
  if (record.refutation) warnings.push_back(*record.refutation);
  const Marks no_schedule(Mark::no_schedule, result.done() || found_no_schedule(result.record));
  row.add("cost", false,
          stage.trial ? exact_cost(result.run.instance, stage.trial->objective).text : "");
  row.text("run_marks", words_of(stage.trial ? stage.trial->marks : no_schedule));
  row.text("run_warnings", fmt::format("{}", fmt::join(warnings, "; ")));
  for (const std::string& name : names.counters) {
    const bool known =
        stage.budget == result.run.budget.value && record.stats.counters.contains(name);
    row.number("counter:" + name, known ? record.stats.counters.at(name) : 0, known);
  }
}

}  // namespace

Table runs_table(const std::vector<Study>& studies, const Selection& selection) {
  Table table{.name = "runs", .title = "Runs"};
  Names names;
  for (const Study& study : studies) {
    for (const RunResult& result : study.runs) names.add(result);
  }
  for (const Study& study : studies) {
    std::map<std::string, std::optional<Cost>> best_known;
    for (const StudyInstance& instance : study.instances) {
      best_known[instance.info.name] = instance.best_known();
    }
    for (const RunResult& result : study.runs) {
      for (const Stage& stage : stages_of(result, study.experiment.time_scale, selection)) {
        RowWriter row(table);
        write_design(row, study.experiment, result.run, stage);
        write_outcome(row, result, stage, best_known[result.run.instance.name]);
        write_rest(row, result, stage, names);
      }
    }
  }
  return table;
}

}  // namespace hopt::report
