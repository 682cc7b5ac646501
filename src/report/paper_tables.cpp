#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "report/measures.hpp"
#include "report/paper_measures.hpp"
#include "report/study_tables.hpp"
#include "support/mapped.hpp"
#include "support/phrases.hpp"

namespace hopt::report {
namespace {

constexpr const char* gain_note =
    "Improvement is 100 (SWO - H-OPT) / SWO, of the mean costs; one run gives both. Times are mean "
    "wall seconds, and H-OPT's extra time comes on top of SWO's.";
constexpr const char* paper_note =
    "The paper's improvements (Clements et al. 1997) were measured on other data and another "
    "machine. Its instances are not public, so its costs cannot be compared with these.";

constexpr const char* table1_gains =
    "On 40, 50, 60, 70, 148 and 297 jobs, the paper has 0.000, 0.051, 0.023, 0.044, 0.858 and "
    "1.406%.";

std::optional<double> table2_gain(int jobs, const RunBudget& budget) {
  // In the one run that its authors show, 16 iterations took 32 s.
  constexpr double paper_seconds_per_iteration = 2;
  if (jobs != 297) return std::nullopt;
  const bool untimed = budget.kind == RunBudget::Kind::iterations;
  const std::map<double, double> gains{{60, 1.460},  {300, 1.678},  {600, 1.482},
                                       {900, 1.738}, {1200, 1.406}, {1800, 1.315}};
  const auto found =
      gains.find(untimed ? budget.value * paper_seconds_per_iteration : budget.value);
  return found == gains.end() ? std::nullopt : std::optional(found->second);
}

bool found_none(const Sample& sample) {
  return sample.unscheduled > 0 && sample.unscheduled == sample.planned();
}

TableCell gain_cell(const Sample& hopt) {
  return decimal(gain_percent(hopt), 3, with_a_searched_schedule(hopt).marks());
}

/// The cells of one contest, each with its heading.
class Entries {
 public:
  Entries(const Study& study, const Contest& contest, int trials)
      : instance_(study.instance_of(contest).info),
        contest_(contest),
        trials_(trials),
        hopt_(sample_of(contest, study.hopt)),
        swo_(study.swo) {}

  void add(TableColumn column, TableCell cell) {
    columns.push_back(std::move(column));
    cells.push_back(std::move(cell));
  }

  void add_cost(TableColumn column, const Sample& sample) {
    add(std::move(column), rounded_cost(instance_, mean_cost(sample), sample.marks()));
    if (found_none(sample)) cells.back().shown = "none";
  }

  /// At the paper's effort a search takes a fraction of a second.
  template <typename Measure>
  void add_time(const TableColumn& column, const Sample& sample, Measure seconds) {
    const int digits = contest_.budget.kind == RunBudget::Kind::iterations ? 2 : 1;
    add(column, decimal(mean_of(sample, seconds), digits, sample.marks()));
  }

  /// SWO's runs are H-OPT's, so one count serves both unless they differ.
  void add_runs(TableColumn column, std::optional<std::size_t> method) {
    const Sample& sample = sample_of(contest_, method);
    const bool is_plain = sample.planned() == 0 || sample.done() == trials_ || found_none(sample) ||
                          (method == swo_ && hopt_.planned() > 0 && sample.done() == hopt_.done());
    add(std::move(column), count_of(sample.done(), sample.planned()));
    if (is_plain) cells.back().shown = "";
  }

  std::vector<TableColumn> columns;
  Row cells;

 private:
  const InstanceInfo& instance_;
  const Contest& contest_;
  int trials_;
  const Sample& hopt_;
  std::optional<std::size_t> swo_;
};

double extra_seconds(const Trial& trial) { return trial.seconds - trial.search_seconds; }

/// A row for each contest, which `fill` gives its cells.
template <typename Fill>
Table by_contest(Table table, const Study& study, const Contests& contests, Fill fill) {
  int trials = 0;
  for (const Contest* contest : contests) {
    for (const Sample& sample : contest->samples) trials = std::max(trials, sample.planned());
  }
  for (const Contest* contest : contests) {
    Entries entries(study, *contest, trials);
    fill(*contest, entries);
    table.columns = std::move(entries.columns);
    table.rows.push_back(std::move(entries.cells));
  }
  table.notes.insert(table.notes.begin(), fmt::format("Means are of {}, unless runs are counted.",
                                                      counted(trials, "run")));
  if (table.name != "map-values") drop_empty_columns(table, true);  // Its CSV keeps all counts.
  return table;
}

}  // namespace

Table table1(const Study& study, bool of_variants) {
  Table table{.name = "table1",
              .title = "SWO, H-OPT and TABU by instance, as in the paper's Table 1",
              .notes = {gain_note, table1_gains, paper_note}};
  if (of_variants)
    table = {.name = "table1-variants",
             .title = "Variants of the methods of Table 1",
             .notes = {gain_note}};
  const auto chosen = [&](std::vector<PaperMethod> methods, const char* paper_name) {
    const std::optional<std::size_t> first = methods.front().index;
    if (of_variants) return std::vector(methods.begin() + 1, methods.end());
    if (first && first != study.swo)
      table.notes.push_back(
          fmt::format("{} is the method “{}”.", paper_name, study.methods[*first]));
    return std::vector<PaperMethod>{{first, paper_name}};
  };
  const auto swos = chosen(swo_methods(study), "SWO");
  const auto hopts = chosen(hopt_methods(study), "H-OPT");
  const auto tabus = chosen(tabu_methods(study), "TABU");
  if (swos.empty() && hopts.empty() && tabus.empty()) return {};
  const auto contests = mapped(study.contests, [](const Contest& contest) { return &contest; });
  return by_contest(table, study, contests, [&](const Contest& contest, Entries& row) {
    const StudyInstance& instance = study.instance_of(contest);
    std::string name = instance.info.name;
    if (contests.size() > study.instances.size())
      name += ", " + describe(contest.budget, study.experiment.time_scale);
    row.add(text_column("Data set"), {name});
    row.add({"Best obj"}, exact_cost(instance.info, instance.lowest_cost()));
    for (const auto& [method, heading] : swos) {
      row.add_cost({"Avg obj", heading}, sample_of(contest, method));
      row.add_time({"Avg time", heading}, sample_of(contest, method), &Trial::seconds);
      row.add_runs({"Runs", heading}, method);
    }
    for (const auto& [method, heading] : hopts) {
      row.add_cost({"Avg obj", heading}, sample_of(contest, method));
      row.add_time({"Extra time", heading}, sample_of(contest, method), extra_seconds);
      row.add({"% impr.", heading}, gain_cell(sample_of(contest, method)));
      row.add_runs({"Runs", heading}, method);
    }
    for (const auto& [method, heading] : tabus) {
      row.add_cost({"Avg obj", heading}, sample_of(contest, method));
      row.add_runs({"Runs", heading}, method);
    }
  });
}

Table table2(const Study& study, std::size_t instance) {
  const InstanceInfo& info = study.instances[instance].info;
  const Contests contests = study.contests_of(instance);
  const std::vector<PaperMethod> hopts = hopt_methods(study);
  const Table turned = by_contest(
      {.notes = {gain_note, paper_note}}, study, contests,
      [&](const Contest& contest, Entries& column) {
        for (const auto& [method, heading] : swo_methods(study))
          column.add_cost({heading}, sample_of(contest, method));
        for (const auto& [method, heading] : hopts) {
          const std::string whose = hopts.size() > 1 ? heading + ": " : "";
          column.add_cost({heading}, sample_of(contest, method));
          column.add({whose + "% impr."}, gain_cell(sample_of(contest, method)));
          column.add_time({whose + "Avg extra time"}, sample_of(contest, method), extra_seconds);
        }
        for (const auto& [method, heading] : tabu_methods(study))
          column.add_cost({heading}, sample_of(contest, method));
        column.add({"Paper's % impr. (other data)"},
                   decimal(table2_gain(info.jobs, contest.budget), 3));
        for (const auto& methods : {swo_methods(study), hopts, tabu_methods(study)}) {
          for (const auto& [method, heading] : methods) {
            column.add_runs({(method == study.hopt ? "SWO and " : "") + heading + " runs"}, method);
          }
        }
      });
  Table table{
      .name = "table2",
      .title = fmt::format("SWO, H-OPT and TABU on {}, as in the paper's Table 2", info.name),
      .columns = {text_column("Method")},
      .notes = turned.notes};
  if (study.experiment.time_scale != 1) {
    table.notes.emplace_back("The paper's figures are those of the unscaled budgets.");
  }
  for (const Contest* contest : contests) {
    const bool timed = contest->budget.kind != RunBudget::Kind::iterations;
    table.columns.push_back({fmt::format("{:.10g}", study.scaled(contest->budget)),
                             timed ? "Time allowed (seconds)" : "Iterations"});
    if (!timed && contest == contests.back()) {
      table.notes.emplace_back("The paper's figures are those at 2 s for each iteration.");
    }
  }
  for (std::size_t index = 0; index < turned.columns.size(); ++index) {
    Row& row = table.rows.emplace_back(Row{{turned.columns[index].name}});
    for (const Row& of_budget : turned.rows) row.push_back(of_budget[index]);
  }
  return table;
}

Table map_table(const Study& study) {
  const Table table{
      .name = "map-values",
      .title = "The paper's claims by overlap and forbidden changeovers",
      .notes = {"Improvement is 100 (SWO - H-OPT) / SWO, and SWO's lead is 100 (TABU - SWO) "
                "/ max(TABU, SWO), of the mean costs."}};
  const std::vector<MapPlace> places = map_places(study);
  const auto contests = mapped(places, &MapPlace::contest);
  return by_contest(table, study, contests, [&](const Contest& contest, Entries& row) {
    const MapPlace& place = *std::ranges::find(places, &contest, &MapPlace::contest);
    const Sample& swo = sample_of(contest, study.swo);
    row.add(text_column("Data set"), {study.instance_of(contest).info.name});
    row.add({"Overlap"}, {fmt::format("{}", place.overlap)});
    row.add({"Forbidden"}, {fmt::format("{}", place.forbidden)});
    row.add_cost({"Avg obj", "SWO"}, swo);
    for (const auto& [method, heading] : hopt_methods(study)) {
      row.add({"% impr.", heading}, gain_cell(sample_of(contest, method)));
      row.add_runs({"Runs", heading}, method);
    }
    for (const auto& [method, heading] : tabu_methods(study)) {
      row.add({"SWO's lead (%)", heading},
              decimal(place.swo_lead(study, method), 3,
                      comparison_marks(swo, sample_of(contest, method))));
      row.add_runs({"Runs", heading}, method);
    }
  });
}

}  // namespace hopt::report
