#include "report/paper_tables.hpp"

#include <fmt/format.h>

#include <map>

#include "report/measures.hpp"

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
  if (jobs != 297 || budget.kind == RunBudget::Kind::iterations) return std::nullopt;
  return look_up(
      {{60, 1.460}, {300, 1.678}, {600, 1.482}, {900, 1.738}, {1200, 1.406}, {1800, 1.315}},
      budget.value);
}

/// What both tables say of one contest.
struct PaperCells {
  TableCell swo_cost, swo_time, hopt_cost, extra_time, gain, hopt_runs, tabu_cost, tabu_runs;
};

PaperCells paper_cells(const Study& study, const Contest& contest) {
  const Sample none;
  const Sample& swo = study.swo ? contest.samples[*study.swo] : none;
  const Sample& hopt = study.hopt ? contest.samples[*study.hopt] : none;
  const Sample& tabu = study.tabu ? contest.samples[*study.tabu] : none;
  const auto extra = [](const Trial& trial) { return trial.seconds - trial.search_seconds; };
  const auto before = mean_cost(swo);
  const auto after = mean_cost(hopt);
  std::optional<double> gain;
  if (before && after) gain = 100 * relative_difference(*before, *after);
  return {.swo_cost = decimal(before, 1, swo.partial()),
          .swo_time = decimal(mean_of(swo, &Trial::seconds), 1, swo.partial()),
          .hopt_cost = decimal(after, 1, hopt.partial()),
          .extra_time = decimal(mean_of(hopt, extra), 1, hopt.partial()),
          .gain = decimal(gain, 3, hopt.partial()),
          .hopt_runs = count_of(swo.done(), swo.planned()),
          .tabu_cost = decimal(mean_cost(tabu), 1, tabu.partial()),
          .tabu_runs = count_of(tabu.done(), tabu.planned())};
}

}  // namespace

Table table1(const Study& study) {
  Table table{.name = "table1",
              .title = "SWO, H-OPT and TABU by instance, as in the paper's Table 1",
              .columns = {text_column("Data set"),
                          {"Best obj"},
                          {"Avg obj", "SWO"},
                          {"Avg time", "SWO"},
                          {"Avg obj", "H-OPT"},
                          {"Extra time", "H-OPT"},
                          {"% impr.", "H-OPT"},
                          {"Runs", "H-OPT"},
                          {"Avg obj", "TABU"},
                          {"Runs", "TABU"},
                          {"% impr.", "Paper (other data)"}},
              .notes = {gain_note, paper_note}};
  const bool several_budgets = study.contests.size() > study.instances.size();
  for (const Contest& contest : study.contests) {
    const StudyInstance& instance = study.instance_of(contest);
    std::string name = instance.info.name;
    if (several_budgets) name += ", " + describe(contest.budget, study.experiment.time_scale);
    const PaperCells cells = paper_cells(study, contest);
    table.rows.push_back({{name},
                          whole(instance.lowest_cost()),
                          cells.swo_cost,
                          cells.swo_time,
                          cells.hopt_cost,
                          cells.extra_time,
                          cells.gain,
                          cells.hopt_runs,
                          cells.tabu_cost,
                          cells.tabu_runs,
                          decimal(table1_gain(instance.info.jobs), 3)});
  }
  return table;
}

Table table2(const Study& study, std::size_t instance) {
  const InstanceInfo& info = study.instances[instance].info;
  Table table{
      .name = "table2",
      .title = fmt::format("SWO, H-OPT and TABU on {}, as in the paper's Table 2", info.name),
      .columns = {text_column("Method")},
      .rows = {{{"SWO"}},
               {{"H-OPT"}},
               {{"% impr."}},
               {{"Avg extra time"}},
               {{"TABU"}},
               {{"Paper's % impr. (other data)"}},
               {{"SWO and H-OPT runs"}},
               {{"TABU runs"}}},
      .notes = {gain_note, paper_note}};
  if (study.experiment.time_scale != 1) {
    table.notes.emplace_back("The paper's figures are those of the unscaled budgets.");
  }
  for (const Contest* contest : study.contests_of(instance)) {
    const bool timed = contest->budget.kind != RunBudget::Kind::iterations;
    table.columns.push_back({fmt::format("{:.10g}", study.scaled(contest->budget)),
                             timed ? "Time allowed (seconds)" : "Iterations"});
    const PaperCells cells = paper_cells(study, *contest);
    const Row column{cells.swo_cost,  cells.hopt_cost,
                     cells.gain,      cells.extra_time,
                     cells.tabu_cost, decimal(table2_gain(info.jobs, contest->budget), 3),
                     cells.hopt_runs, cells.tabu_runs};
    for (std::size_t row = 0; row < column.size(); ++row) table.rows[row].push_back(column[row]);
  }
  return table;
}

}  // namespace hopt::report
