#include "report/run_tables.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <tuple>

#include "report/escape.hpp"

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

std::string reason_of(const RunResult& result) {
  constexpr std::size_t longest_reason = 160;
  if (!result.record) return "missing";
  return "failed: " + abbreviate(result.record->failure.value_or(""), longest_reason);
}

}  // namespace

Table incomplete_table(const ExperimentResults& results) {
  using Key = std::tuple<std::string, std::string, std::string, std::string>;
  std::map<Key, std::set<int>> trials;
  std::vector<Key> order;
  for (const RunResult& result : results.runs) {
    if (result.done()) continue;
    const PlannedRun& run = result.run;
    const Key key{run.instance.name, describe(run.budget, results.experiment.time_scale),
                  run.method.label, reason_of(result)};
    if (!trials.contains(key)) order.push_back(key);
    trials[key].insert(run.trial);
  }
  Table table{.name = "incomplete",
              .title = "Failed and missing runs",
              .columns = {text_column("Instance"), text_column("Budget"), text_column("Method"),
                          text_column("Which"), text_column("Reason")}};
  for (const Key& key : order) {
    const auto& [instance, budget, method, reason] = key;
    const std::string which =
        (trials[key].size() == 1 ? "trial " : "trials ") + as_ranges(trials[key]);
    table.rows.push_back({{instance}, {budget}, {method}, {which}, {reason}});
  }
  return table;
}

Table platforms_table(const ExperimentResults& results) {
  std::map<std::tuple<std::string, std::string, std::string, std::string, int, int>, int> counts;
  std::set<std::string> commits;
  std::set<std::string> processors;
  for (const RunResult& result : results.runs) {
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
