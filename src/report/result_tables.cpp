#include <algorithm>
#include <cmath>

#include "report/measures.hpp"
#include "report/study_tables.hpp"

namespace hopt::report {
namespace {

/// A table with a row for each sample: its instance, budget and method, and then `cells_of` it.
template <typename CellsOf>
Table by_sample(const Study& study, Table table, CellsOf cells_of) {
  table.columns.insert(table.columns.begin(),
                       {key_column("Instance"), key_column("Budget"), text_column("Method")});
  table.grouped = study.levels.size() * study.methods.size() > 1;
  for (const Contest& contest : study.contests) {
    for (std::size_t method = 0; method < study.methods.size(); ++method) {
      if (contest.samples[method].planned() == 0) continue;
      Row& row =
          table.rows.emplace_back(Row{{study.instance_of(contest).info.name},
                                      {describe(contest.budget, study.experiment.time_scale)},
                                      {study.methods[method]}});
      append(row, cells_of(contest, contest.samples[method]));
    }
  }
  drop_empty_columns(table);
  return table;
}

std::optional<double> proven_gap_percent(std::optional<Cost> cost, std::optional<Cost> bound) {
  if (!cost || !bound) return std::nullopt;
  return 100 * primal_gap(cost, *bound);
}

/// The best bound, and the mean over the runs with a bound of the gap that each one proved.
Row bound_cells(const InstanceInfo& instance, const Sample& sample) {
  std::optional<Cost> bound;
  std::vector<double> gaps;
  for (const Trial& trial : sample.trials) {
    bound = std::max(bound, trial.lower_bound);
    if (const auto gap = proven_gap_percent(trial.objective, trial.lower_bound))
      gaps.push_back(*gap);
  }
  if (!bound) return {{}, {}};
  const Marks marks = sample.marks() | Marks(Mark::partial, std::ssize(gaps) < sample.done());
  return {exact_cost(instance, bound, Marks(Mark::refuted, marks.has(Mark::refuted))),
          decimal(mean(gaps), 2, marks)};
}

Row target_cells(const Sample& sample, Cost best_known, int percent, Marks marks) {
  const std::vector<double> times = values_of(
      sample, [&](const Trial& trial) { return time_to_target(trial, best_known, percent); });
  const auto reached =
      std::ranges::count_if(times, [](double time) { return std::isfinite(time); });
  return {count_of(reached, sample.planned()), decimal(median(times), 3, marks)};
}

/// What one method achieved over the instances of a budget level.
struct Totals {
  int instances = 0, reached = 0, improved = 0, proven = 0;
  int done = 0, failed = 0, missing = 0, unscheduled = 0;
  bool has_given = false, has_bounds = false;
  std::vector<double> gaps{}, seconds{};
  Marks marks{}, marks_of_reach{}, marks_of_gaps{};

  void add(const Study& study, const Contest& contest, const Sample& sample) {
    if (sample.planned() == 0) return;
    const StudyInstance& instance = study.instance_of(contest);
    marks |= sample.marks();
    marks_of_reach |= best_known_marks(study, contest, sample);
    marks_of_gaps |= gap_marks(study, contest, sample);
    ++instances;
    has_given = has_given || instance.info.best_known;
    done += sample.done();
    failed += sample.failed;
    missing += sample.missing;
    unscheduled += sample.unscheduled;
    if (sample.trials.empty()) return;
    if (least_cost(sample) <= instance.best_known()) ++reached;
    if (least_cost(sample) < instance.best_known()) ++improved;
    if (std::ranges::any_of(sample.trials, is_proven_optimal)) ++proven;
    for (const Trial& trial : sample.trials) has_bounds = has_bounds || trial.lower_bound;
    seconds.push_back(mean_of(sample, &Trial::seconds).value_or(0));
    if (const auto gap = gap_for_means(study, contest, sample)) gaps.push_back(*gap);
  }

  [[nodiscard]] Row cells() const {
    std::optional<double> worst;
    if (!gaps.empty()) worst = std::ranges::max(gaps);
    return {whole(done),
            whole(failed),
            whole(missing),
            whole(instances),
            whole(reached, marks_of_reach),
            has_given ? whole(improved, marks) : TableCell{},
            has_bounds || marks.has(Mark::refuted) ? whole(proven, marks) : TableCell{},
            decimal(mean(gaps), 3, marks_of_gaps),
            decimal(confidence_half_width(gaps), 3),
            decimal(worst, 3, marks_of_gaps),
            decimal(mean(seconds), 2, marks),
            unscheduled > 0 ? whole(unscheduled) : blank()};
  }
};

}  // namespace

Table summary_table(const Study& study) {
  Table table{.name = "summary",
              .title = "Summary by method",
              .columns = {key_column("Budget"),
                          text_column("Method"),
                          {"Done", "Runs"},
                          {"Failed", "Runs"},
                          {"Missing", "Runs"},
                          {"All", "Instances"},
                          {"Reached", "Instances"},
                          {"Improved", "Instances"},
                          {"Proven", "Instances"},
                          {"Mean", "Gap (%)"},
                          {"±95%", "Gap (%)"},
                          {"Worst", "Gap (%)"},
                          {"Time (s)"},
                          {"No schedule"}},
              .notes = {"An instance is reached if some run is at or below its best known cost, "
                        "improved if below it, and proven if a run proved the optimum.",
                        gap_note(study) + " Its mean, interval and worst are over instances."},
              .grouped = study.methods.size() > 1};
  for (const BudgetLevel& level : study.levels) {
    for (std::size_t method = 0; method < study.methods.size(); ++method) {
      Totals totals;
      for (const Contest* contest : study.contests_of(level)) {
        totals.add(study, *contest, contest->samples[method]);
      }
      if (totals.instances == 0) continue;
      append(table.rows.emplace_back(Row{{level.name}, {study.methods[method]}}), totals.cells());
    }
  }
  if (const auto note = zero_base_note(study)) table.notes.push_back(*note);
  drop_empty_columns(table);
  if (table.columns.back().name == "No schedule") {
    table.notes.emplace_back("Runs that found no schedule are among the failed too.");
  }
  return table;
}

Table results_table(const Study& study) {
  Table table{.name = "results",
              .title = "Results by instance",
              .columns = {{"Runs"},
                          {"Best", "Cost"},
                          {"Mean", "Cost"},
                          {"±95%", "Cost"},
                          {"SD", "Cost"},
                          {"Search", "Cost"},
                          {"Gap (%)"},
                          {"Bound", "Proven"},
                          {"Gap (%)", "Proven"},
                          {"Time (s)"}},
              .notes = {"±95% is half of Student's confidence interval for the mean. Search, where "
                        "given, is the mean cost before recombination. The lowest mean is bold.",
                        gap_note(study)}};
  return by_sample(study, std::move(table), [&](const Contest& contest, const Sample& sample) {
    const std::vector<double> costs = values_of(sample, &Trial::objective);
    const auto cost = mean(costs);
    const auto search = mean_of(sample, &Trial::search_objective);
    const Marks marks = sample.marks();
    const InstanceInfo& instance = study.instance_of(contest).info;
    TableCell mean_cell = rounded_cost(instance, cost, marks);
    mean_cell.bold = study.methods.size() > 1 && is_unbeaten(contest, sample);
    Row row{
        count_of(sample.done(), sample.planned()),
        exact_cost(instance, least_cost(sample), marks),
        mean_cell,
        rounded_cost(instance, confidence_half_width(costs)),
        rounded_cost(instance, standard_deviation(costs)),
        search == cost ? TableCell{} : rounded_cost(instance, search, marks.without(Mark::capped)),
        decimal(gap_of(study, contest, sample), 3, gap_marks(study, contest, sample))};
    append(row, bound_cells(instance, sample));
    row.push_back(decimal(mean_of(sample, &Trial::seconds), 2, marks));
    return row;
  });
}

Table speed_table(const Study& study) {
  Table table{.name = "speed",
              .title = "Time to target and primal integral",
              .columns = {{"Runs", "At target"},
                          {"Median (s)", "At target"},
                          {"Runs", "Within 1%"},
                          {"Median (s)", "Within 1%"},
                          {"Mean (s)", "Primal integral"},
                          {"±95%", "Primal integral"},
                          {"Horizon (s)", "Primal integral"}},
              .notes = {"The target is the run's own, or else the best known cost. A run that "
                        "never gets there counts as infinitely slow, so a median needs more than "
                        "half of the runs. A lower primal integral means good schedules sooner."}};
  return by_sample(study, std::move(table), [&](const Contest& contest, const Sample& sample) {
    const StudyInstance& instance = study.instance_of(contest);
    const double horizon = horizon_of(study, contest);
    const std::vector<double> integrals = values_of(sample, [&](const Trial& trial) {
      return primal_integral(trial, primal_base(study, contest), horizon);
    });
    const Marks marks = best_known_marks(study, contest, sample);
    Row row = target_cells(sample, instance.best_known().value_or(0), 0, marks);
    append(row, target_cells(sample, instance.best_known().value_or(0), 1, marks));
    append(row, {decimal(mean(integrals), 4, marks), decimal(confidence_half_width(integrals), 4),
                 decimal(horizon, 2)});
    return row;
  });
}

Table instances_table(const Study& study, const std::filesystem::path& results_folder) {
  Table table{.name = "instances",
              .title = "Instances",
              .columns = {text_column("Instance"),
                          {"Jobs"},
                          {"Lines"},
                          {"Given", "Best cost"},
                          {"Found", "Best cost"},
                          {"Bound", "Proven"},
                          {"Gap (%)", "Proven"},
                          text_column("Best schedule")},
              .notes = {"The best known cost is the one that the experiment gives, or else the "
                        "best found by any run in the folder. Bold beats the given cost."}};
  for (const StudyInstance& instance : study.instances) {
    TableCell found = exact_cost(instance.info, instance.best_found);
    found.bold = instance.best_found && instance.best_found < instance.info.best_known;
    TableCell record{instance.best_record};
    if (!record.text.empty()) record.link = results_folder / record.text;
    const Marks marks(Mark::refuted,
                      instance.lowest_cost() && instance.lower_bound > instance.lowest_cost());
    table.rows.push_back(
        {{instance.info.name},
         whole(instance.info.jobs),
         whole(instance.info.lines),
         exact_cost(instance.info, instance.info.best_known),
         found,
         exact_cost(instance.info, instance.lower_bound, marks),
         decimal(proven_gap_percent(instance.best_found, instance.lower_bound), 2, marks),
         record});
  }
  drop_empty_columns(table);
  return table;
}

}  // namespace hopt::report
