#include "report/paper_tables.hpp"

#include <fmt/format.h>

#include <map>

#include "report/measures.hpp"
#include "report/paper_measures.hpp"

namespace hopt::report {
namespace {

constexpr const char* gain_note =
    "Improvement is 100 (SWO - H-OPT) / SWO, of the mean costs; one run gives both. Times are mean "
    "wall seconds, and H-OPT's extra time comes on top of SWO's.";
constexpr const char* paper_note =
    "The paper's improvements (Clements et al. 1997) were measured on other data and another "
    "machine. Its instances are not public, so its costs cannot be compared with these.";

std::optional<double> look_up(const std::map<double, double>& values, double key) {
  const auto found = values.find(key);
  return found == values.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> table1_gain(int jobs) {
  return look_up({{40, 0.0}, {50, 0.051}, {60, 0.023}, {70, 0.044}, {148, 0.858}, {297, 1.406}},
                 jobs);
}

std::optional<double> table2_gain(int jobs, const RunBudget& budget) {
  // In the one run that its authors show, 16 iterations took 32 s.
  constexpr double paper_seconds_per_iteration = 2;
  if (jobs != 297) return std::nullopt;
  const bool counted = budget.kind == RunBudget::Kind::iterations;
  return look_up(
      {{60, 1.460}, {300, 1.678}, {600, 1.482}, {900, 1.738}, {1200, 1.406}, {1800, 1.315}},
      counted ? budget.value * paper_seconds_per_iteration : budget.value);
}

TableCell cost_cell(const Sample& sample) { return decimal(mean_cost(sample), 1, sample.marks()); }
TableCell gain_cell(const Sample& hopt) {
  return decimal(gain_percent(hopt), 3, with_a_searched_schedule(hopt).marks());
}
TableCell runs_cell(const Sample& sample) { return count_of(sample.done(), sample.planned()); }

/// At the paper's effort a search takes a fraction of a second.
TableCell seconds_cell(std::optional<double> seconds, const Sample& sample,
                       const Contest& contest) {
  return decimal(seconds, contest.budget.kind == RunBudget::Kind::iterations ? 2 : 1,
                 sample.marks());
}

TableCell extra_time_cell(const Sample& hopt, const Contest& contest) {
  const auto extra = [](const Trial& trial) { return trial.seconds - trial.search_seconds; };
  return seconds_cell(mean_of(hopt, extra), hopt, contest);
}

/// The cells of one contest, each with its heading.
using Entries = std::vector<std::pair<TableColumn, TableCell>>;

void add_row(Table& table, const Entries& entries) {
  table.columns.clear();
  Row& row = table.rows.emplace_back();
  for (const auto& [column, cell] : entries) {
    table.columns.push_back(column);
    row.push_back(cell);
  }
}

Entries table1_entries(const Study& study, const Contest& contest) {
  const StudyInstance& instance = study.instance_of(contest);
  std::string name = instance.info.name;
  const bool several_budgets = study.contests.size() > study.instances.size();
  if (several_budgets) name += ", " + describe(contest.budget, study.experiment.time_scale);
  Entries entries{{text_column("Data set"), {name}}, {{"Best obj"}, whole(instance.lowest_cost())}};
  for (const auto& [method, heading] : swo_methods(study)) {
    const Sample& swo = sample_of(contest, method);
    entries.push_back({{"Avg obj", heading}, cost_cell(swo)});
    entries.push_back(
        {{"Avg time", heading}, seconds_cell(mean_of(swo, &Trial::seconds), swo, contest)});
  }
  for (const auto& [method, heading] : hopt_methods(study)) {
    const Sample& hopt = sample_of(contest, method);
    entries.push_back({{"Avg obj", heading}, cost_cell(hopt)});
    entries.push_back({{"Extra time", heading}, extra_time_cell(hopt, contest)});
    entries.push_back({{"% impr.", heading}, gain_cell(hopt)});
    entries.push_back({{"Runs", heading}, runs_cell(hopt)});
  }
  for (const auto& [method, heading] : tabu_methods(study)) {
    entries.push_back({{"Avg obj", heading}, cost_cell(sample_of(contest, method))});
    entries.push_back({{"Runs", heading}, runs_cell(sample_of(contest, method))});
  }
  entries.push_back(
      {{"% impr.", "Paper (other data)"}, decimal(table1_gain(instance.info.jobs), 3)});
  return entries;
}

Entries table2_entries(const Study& study, const Contest& contest) {
  const std::vector<PaperMethod> hopts = hopt_methods(study);
  Entries entries;
  Entries counts;
  for (const auto& [method, heading] : swo_methods(study)) {
    entries.push_back({{heading}, cost_cell(sample_of(contest, method))});
  }
  for (const auto& [method, heading] : hopts) {
    const Sample& hopt = sample_of(contest, method);
    const std::string whose = hopts.size() > 1 ? heading + ": " : "";
    entries.push_back({{heading}, cost_cell(hopt)});
    entries.push_back({{whose + "% impr."}, gain_cell(hopt)});
    entries.push_back({{whose + "Avg extra time"}, extra_time_cell(hopt, contest)});
    counts.push_back({{(counts.empty() ? "SWO and " : "") + heading + " runs"}, runs_cell(hopt)});
  }
  for (const auto& [method, heading] : tabu_methods(study)) {
    entries.push_back({{heading}, cost_cell(sample_of(contest, method))});
    counts.push_back({{heading + " runs"}, runs_cell(sample_of(contest, method))});
  }
  entries.push_back(
      {{"Paper's % impr. (other data)"},
       decimal(table2_gain(study.instance_of(contest).info.jobs, contest.budget), 3)});
  entries.insert(entries.end(), counts.begin(), counts.end());
  return entries;
}

Entries map_entries(const Study& study, const MapPlace& place) {
  const Sample& swo = sample_of(*place.contest, study.swo);
  Entries entries{{text_column("Data set"), {study.instance_of(*place.contest).info.name}},
                  {{"Overlap"}, {fmt::format("{}", place.overlap)}},
                  {{"Forbidden"}, {fmt::format("{}", place.forbidden)}},
                  {{"Avg obj", "SWO"}, cost_cell(swo)}};
  for (const auto& [method, heading] : hopt_methods(study)) {
    entries.push_back({{"% impr.", heading}, gain_cell(sample_of(*place.contest, method))});
    entries.push_back({{"Runs", heading}, runs_cell(sample_of(*place.contest, method))});
  }
  for (const auto& [method, heading] : tabu_methods(study)) {
    const Sample& tabu = sample_of(*place.contest, method);
    entries.push_back({{"SWO's lead (%)", heading},
                       decimal(place.swo_lead(study, method), 3, comparison_marks(swo, tabu))});
    entries.push_back({{"Runs", heading}, runs_cell(tabu)});
  }
  return entries;
}

}  // namespace

Table table1(const Study& study) {
  Table table{.name = "table1",
              .title = "SWO, H-OPT and TABU by instance, as in the paper's Table 1",
              .notes = {gain_note, paper_note}};
  for (const Contest& contest : study.contests) add_row(table, table1_entries(study, contest));
  return table;
}

Table table2(const Study& study, std::size_t instance) {
  Table table{.name = "table2",
              .title = fmt::format("SWO, H-OPT and TABU on {}, as in the paper's Table 2",
                                   study.instances[instance].info.name),
              .columns = {text_column("Method")},
              .notes = {gain_note, paper_note}};
  if (study.experiment.time_scale != 1) {
    table.notes.emplace_back("The paper's figures are those of the unscaled budgets.");
  }
  const std::vector<const Contest*> contests = study.contests_of(instance);
  for (const Contest* contest : contests) {
    const bool timed = contest->budget.kind != RunBudget::Kind::iterations;
    table.columns.push_back({fmt::format("{:.10g}", study.scaled(contest->budget)),
                             timed ? "Time allowed (seconds)" : "Iterations"});
    if (!timed && contest == contests.back()) {
      table.notes.emplace_back("The paper's figures are those at 2 s for each iteration.");
    }
    const Entries entries = table2_entries(study, *contest);
    for (std::size_t row = 0; row < entries.size(); ++row) {
      if (row == table.rows.size()) table.rows.push_back({{entries[row].first.name}});
      table.rows[row].push_back(entries[row].second);
    }
  }
  return table;
}

Table map_table(const Study& study) {
  Table table{
      .name = "map-values",
      .title = "The paper's claims by overlap and forbidden changeovers",
      .notes = {"Improvement is 100 (SWO - H-OPT) / SWO, and SWO's lead is 100 (TABU - SWO) "
                "/ max(TABU, SWO), of the mean costs."}};
  for (const MapPlace& place : map_places(study)) add_row(table, map_entries(study, place));
  return table;
}

}  // namespace hopt::report
