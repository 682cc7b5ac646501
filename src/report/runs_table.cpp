#include "report/runs_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

namespace hopt::report {
namespace {

/// Adds rows to a table, and its columns along with the first.
class RowWriter {
 public:
  explicit RowWriter(Table& table) : table_(table) { table.rows.emplace_back(); }

  void text(const char* name, std::string value) { add(name, true, std::move(value)); }

  template <typename Number>
  void number(const char* name, Number value, bool known = true) {
    add(name, false, known ? fmt::format("{}", value) : "");
  }

  template <typename Number>
  void number(const char* name, std::optional<Number> value) {
    number(name, value.value_or(0), value.has_value());
  }

 private:
  void add(const char* name, bool is_text, std::string value) {
    if (table_.rows.size() == 1) table_.columns.push_back({.name = name, .text = is_text});
    table_.rows.back().push_back({std::move(value)});
  }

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
  static const Record no_record;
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

bool is_number(const std::string& text) {
  double value = 0;
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  return error == std::errc() && end == last && std::isfinite(value);
}

/// `methods` has an entry for each row.
void add_parameter_columns(Table& table, const std::vector<const MethodInfo*>& methods) {
  std::map<std::string, bool> is_text;
  for (const MethodInfo* method : methods) {
    for (const auto& [name, value] : method->parameters) is_text[name] |= !is_number(value);
  }
  std::set<std::string> taken;
  for (const TableColumn& column : table.columns) taken.insert(column.name);
  for (const auto& [name, text] : is_text) {
    std::string heading = name;
    while (!taken.insert(heading).second) heading.insert(0, "parameter_");
    table.columns.push_back({.name = heading, .text = text});
    for (std::size_t row = 0; row < methods.size(); ++row) {
      const auto& parameters = methods[row]->parameters;
      table.rows[row].push_back({parameters.contains(name) ? parameters.at(name) : ""});
    }
  }
}

}  // namespace

Table runs_table(const std::vector<Study>& studies, const Selection& selection) {
  Table table{.name = "runs", .title = "Runs"};
  std::vector<const MethodInfo*> methods;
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
        methods.push_back(&result.run.method);
      }
    }
  }
  add_parameter_columns(table, methods);
  return table;
}

Table runs_table(const std::filesystem::path& folder, const Selection& selection) {
  return runs_table(make_studies(load_for(folder, selection), selection), selection);
}

}  // namespace hopt::report
