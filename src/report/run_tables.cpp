#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "records/distinct_names.hpp"
#include "report/escape.hpp"
#include "report/study_tables.hpp"
#include "support/phrases.hpp"

namespace hopt::report {
namespace {

std::string short_cause(const std::string& cause) {
  constexpr std::size_t longest = 160;
  return abbreviate(cause, longest);
}

std::vector<std::string> lack_of(const RunResult& result) {
  if (!result.record) return {"missing"};
  if (!result.record->failure) return {};
  return {(found_no_schedule(result.record) ? "" : "failed: ") +
          short_cause(*result.record->failure)};
}

std::vector<std::string> irregularities_of(const RunResult& result) {
  if (!result.record) return {};
  const Record& record = *result.record;
  std::vector<std::string> found;
  if (const auto seconds = seconds_over_budget(record)) {
    found.push_back(fmt::format("over budget by {:.1f} s", *seconds));
  }
  if (is_starved(record) && record.cores) {
    // In steps, so that like runs share a row.
    constexpr double percent_step = 10;
    const double steps = std::floor(100 * record.cores->share / percent_step) + 1;
    found.push_back(fmt::format("starved: under {}% of its cores' time", steps * percent_step));
  }
  for (const std::string& warning : warnings_of(record)) found.push_back("warning: " + warning);
  if (record.refutation) found.push_back("refuted: " + *record.refutation);
  if (record.terminated && !record.failure) {
    found.emplace_back("told to end; the schedule that it had written counts");
  }
  for (const FailedAttempt& attempt : record.earlier_failures) {
    found.push_back("failed before: " + short_cause(attempt.cause));
  }
  return found;
}

/// A row for each instance, budget, method and reason, with the trials to which it applies.
Table by_reason(const Study& study, Table table,
                std::vector<std::string> (*reasons_of)(const RunResult&)) {
  using Key = std::tuple<std::string, std::string, std::string, std::string>;
  std::map<Key, std::set<int>> trials;
  std::vector<Key> order;
  for (const RunResult& result : study.runs) {
    const PlannedRun& run = result.run;
    for (const std::string& reason : reasons_of(result)) {
      const Key key{run.instance.name, describe(run.budget, study.experiment.time_scale),
                    run.method.label, reason};
      if (!trials.contains(key)) order.push_back(key);
      trials[key].insert(run.trial);
    }
  }
  table.columns = {key_column("Instance"), key_column("Budget"), text_column("Method"),
                   text_column("Which"), text_column("Reason")};
  for (const Key& key : order) {
    const auto& [instance, budget, method, reason] = key;
    const std::vector<int> numbers(trials[key].begin(), trials[key].end());
    const std::string which =
        (numbers.size() == 1 ? "trial " : "trials ") + as_ranges(numbers, ", ");
    table.rows.push_back({{instance}, {budget}, {method}, {which}, {reason}});
  }
  return table;
}

/// Such as "tenure=7; variant=steepest".
std::string settings_text(const PlannedRun& run) {
  constexpr std::string_view prefix = "parameter ";
  std::string text;
  for (const auto& [name, value] : setting_of(run)) {
    if (name == "method" || name == "ranks" || name == "threads") continue;
    text += fmt::format("{}{}={}", text.empty() ? "" : "; ",
                        name.substr(name.starts_with(prefix) ? prefix.size() : 0), value);
  }
  return text.empty() ? "the defaults" : text;
}

}  // namespace

Table incomplete_table(const Study& study) {
  return by_reason(study, {.name = "incomplete", .title = "Runs that gave no schedule"}, lack_of);
}

Table irregular_table(const Study& study) {
  return by_reason(study, {.name = "irregular", .title = "Irregular runs"}, irregularities_of);
}

Table platforms_table(const Study& study) {
  std::map<std::tuple<std::string, std::string, std::string, std::string, int, int>, int> counts;
  for (const RunResult& result : study.runs) {
    if (!result.record || result.failed()) continue;
    const Environment& where = result.record->environment;
    ++counts[{where.version, where.commit, where.compiler, where.cpu_model, result.run.ranks,
              result.run.threads}];
  }
  Table table{.name = "platforms",
              .title = "Programs and machines",
              .columns = {text_column("Version"),
                          text_column("Commit"),
                          text_column("Compiler"),
                          text_column("Processor"),
                          {"Ranks"},
                          {"Threads"},
                          {"Runs"}}};
  for (const auto& [key, count] : counts) {
    const auto& [version, commit, compiler, processor, ranks, threads] = key;
    table.rows.push_back(
        {{version}, {commit}, {compiler}, {processor}, whole(ranks), whole(threads), whole(count)});
  }
  if (study.commits.size() > 1) table.notes.emplace_back("The runs come from different commits.");
  if (study.processors.size() > 1) {
    table.notes.emplace_back(
        "The runs come from different processors: equal time is unequal work.");
  }
  return table;
}

Table methods_table(const Study& study) {
  struct Usage {
    const PlannedRun* run = nullptr;
    std::int64_t done = 0;
    double cpu_seconds = 0, wall_seconds = 0;
    Marks marks{};
  };
  std::map<std::string, Usage> by_label;
  for (const RunResult& result : study.runs) {
    Usage& usage = by_label.try_emplace(result.run.method.label, Usage{&result.run}).first->second;
    if (!result.record || result.failed()) continue;
    ++usage.done;
    usage.cpu_seconds += result.record->stats.cpu_seconds;
    usage.wall_seconds += result.record->stats.wall_seconds;
    usage.marks |= Marks(Mark::extra_cores, took_extra_cores(*result.record)) |
                   Marks(Mark::starved, is_starved(*result.record));
  }
  Table table{.name = "methods",
              .title = "Methods and their CPU time",
              .columns = {key_column("Method"),
                          text_column("Solver"),
                          text_column("Settings"),
                          {"Ranks"},
                          {"Threads"},
                          {"Runs"},
                          {"Mean", "CPU time (s)"},
                          {"Total", "CPU time (s)"},
                          {"Cores used"}},
              .notes = {"Times are those of the runs that gave a schedule; cores used is their CPU "
                        "time over their wall time. "
                        "Parameters that are not listed had the defaults of the run's commit."}};
  for (const std::string& label : study.methods) {
    if (!by_label.contains(label)) continue;  // `swo (in …)` has no runs of its own.
    const auto& [run, done, cpu, wall, marks] = by_label.at(label);
    table.rows.push_back({{label},
                          {run->method.name},
                          {settings_text(*run)},
                          whole(run->ranks),
                          whole(run->threads),
                          whole(done),
                          decimal(cpu / static_cast<double>(done), 2, marks),
                          decimal(cpu, 1, marks),
                          decimal(cpu / wall, 2, marks)});
  }
  return table;
}

Table run_list(const Study& study, const std::filesystem::path& results_folder) {
  Table table{.name = "runs",
              .title = "Runs",
              .columns = {text_column("Instance"),
                          text_column("Budget"),
                          text_column("Method"),
                          {"Trial"},
                          {"Cost"},
                          {"Time (s)"},
                          {"CPU (s)"},
                          {"Record"},
                          {"Log"},
                          text_column("Reason")}};
  for (const RunResult& result : study.runs) {
    const PlannedRun& run = result.run;
    Row& row = table.rows.emplace_back(Row{{run.instance.name},
                                           {describe(run.budget, study.experiment.time_scale)},
                                           {run.method.label},
                                           whole(run.trial)});
    static const Record no_record;
    const Record& record = result.record ? *result.record : no_record;
    if (result.done()) {
      append(row, {exact_cost(run.instance, record.objective, whole_trial(result).marks),
                   decimal(record.stats.wall_seconds, 2), decimal(record.stats.cpu_seconds, 2)});
    } else {
      append(row, Row(3));
    }
    const std::filesystem::path file = results_folder / record_file(record);
    const std::string& log = record.output_file;
    append(row, {result.missing() ? blank() : TableCell{.text = "json", .link = file},
                 log.empty() ? blank()
                             : TableCell{.text = "log", .link = file.parent_path() / ".." / log},
                 result.done() ? blank() : TableCell{lack_of(result).front()}});
  }
  drop_empty_columns(table);
  return table;
}

}  // namespace hopt::report
