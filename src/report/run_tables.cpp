#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "report/escape.hpp"
#include "report/study_tables.hpp"

namespace hopt::report {
namespace {

/// Such as "1-3, 7".
std::string as_ranges(const std::set<int>& numbers) {
  std::string text;
  for (const int number : numbers) {
    const bool continues = numbers.contains(number - 1);
    if (continues && numbers.contains(number + 1)) continue;
    text += fmt::format("{}{}", continues ? "-" : text.empty() ? "" : ", ", number);
  }
  return text;
}

std::string short_cause(const std::string& cause) {
  constexpr std::size_t longest = 160;
  return abbreviate(cause, longest);
}

std::vector<std::string> lack_of(const RunResult& result) {
  if (!result.record) return {"missing"};
  if (!result.record->failure) return {};
  return {(ended_without_schedule(result) ? "" : "failed: ") +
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
    const std::string which =
        (trials[key].size() == 1 ? "trial " : "trials ") + as_ranges(trials[key]);
    table.rows.push_back({{instance}, {budget}, {method}, {which}, {reason}});
  }
  return table;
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
  std::set<std::string> commits;
  std::set<std::string> processors;
  for (const RunResult& result : study.runs) {
    if (!result.record || result.failed()) continue;
    const Environment& where = result.record->environment;
    ++counts[{where.version, where.commit, where.compiler, where.cpu_model, result.run.ranks,
              result.run.threads}];
    commits.insert(where.commit);
    processors.insert(where.cpu_model);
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
  if (commits.size() > 1) table.notes.emplace_back("The runs come from different commits.");
  if (processors.size() > 1) {
    table.notes.emplace_back(
        "The runs come from different processors: equal time is unequal work.");
  }
  return table;
}

}  // namespace hopt::report
