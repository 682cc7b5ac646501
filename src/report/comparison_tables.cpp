#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "report/measures.hpp"
#include "report/study_tables.hpp"
#include "support/mapped.hpp"

namespace hopt::report {
namespace {

constexpr std::size_t most_methods_in_all_pairs = 8;
constexpr double significance = 0.05;

/// A's cost against B's, for each pair in which both have a result.
struct Differences {
  std::vector<double> values{};
  int planned = 0;
  Marks marks{};
};

struct Comparison {
  std::size_t a = 0;
  std::size_t b = 0;
  Differences differences{};
};

/// Each method against the reference, if there is one. Else all pairs, unless they are many: a
/// grid of settings would give thousands, and Holm's correction would drown them all.
std::vector<Comparison> pairs_of(const Study& study, const Contests& contests) {
  std::vector<std::size_t> ranked = rank_methods(study, contests);
  const bool all_pairs = ranked.size() <= most_methods_in_all_pairs;
  std::sort(ranked.begin() + (all_pairs || study.reference ? 0 : 1), ranked.end());
  std::vector<Comparison> pairs;
  if (study.reference) {
    for (const std::size_t method : ranked) {
      if (method != *study.reference) pairs.push_back({method, *study.reference});
    }
    return pairs;
  }
  for (std::size_t a = 0; a < (all_pairs ? ranked.size() : 1); ++a) {
    for (std::size_t b = a + 1; b < ranked.size(); ++b) pairs.push_back({ranked[a], ranked[b]});
  }
  return pairs;
}

Differences by_seed(const Sample& a, const Sample& b) {
  const std::optional<Cost> target = shared_target(a, b);
  std::map<std::uint64_t, Cost> costs_of_b;
  for (const Trial& trial : b.trials) costs_of_b[trial.seed] = tied_cost(trial, target);
  Differences differences{.planned = std::min(a.planned(), b.planned()),
                          .marks = comparison_marks(a, b)};
  for (const Trial& trial : a.trials) {
    const auto other = costs_of_b.find(trial.seed);
    if (other == costs_of_b.end()) continue;
    differences.values.push_back(static_cast<double>(tied_cost(trial, target) - other->second));
  }
  return differences;
}

Differences by_instance(const Contests& contests, const Comparison& pair) {
  Differences differences;
  for (const Contest* contest : contests) {
    const Sample& a = contest->samples[pair.a];
    const Sample& b = contest->samples[pair.b];
    if (a.planned() == 0 || b.planned() == 0) continue;
    ++differences.planned;
    differences.marks |= comparison_marks(a, b);
    if (const auto costs = compared_means(a, b)) {
      differences.values.push_back(100 * relative_difference(costs->ours, costs->theirs));
    }
  }
  return differences;
}

TableCell p_cell(double p_value, Marks marks) { return {fmt::format("{:#.4g}", p_value), marks}; }

/// Adds the rows of one family of tests, each beginning with `heading`. Percentages have no
/// `units`.
void add_family(Table& table, const Study& study, const Row& heading, const InstanceInfo& units,
                std::vector<Comparison> family) {
  std::erase_if(family, [](const Comparison& pair) { return pair.differences.planned < 2; });
  const std::vector<double> p_values = mapped(
      family, [](const Comparison& pair) { return wilcoxon_p_value(pair.differences.values); });
  const std::vector<double> adjusted = holm_adjusted(p_values);

  for (std::size_t index = 0; index < family.size(); ++index) {
    const auto& [values, planned, marks] = family[index].differences;
    TableCell holm = p_cell(adjusted[index], marks);
    holm.bold = adjusted[index] < significance;
    Row& row = table.rows.emplace_back(heading);
    row.insert(row.end(), {{study.methods[family[index].a]},
                           {study.methods[family[index].b]},
                           count_of(std::ssize(values), planned),
                           whole(std::ranges::count_if(values, [](double d) { return d < 0; })),
                           whole(std::ranges::count(values, 0.0)),
                           whole(std::ranges::count_if(values, [](double d) { return d > 0; })),
                           rounded_cost(units, mean(values), marks, 2),
                           rounded_cost(units, confidence_half_width(values), {}, 2),
                           values.empty() ? TableCell{} : p_cell(p_values[index], marks),
                           values.empty() ? TableCell{} : holm});
  }
}

void add_test_columns(Table& table, const Study& study, const std::string& difference) {
  table.grouped = study.methods.size() > 2;
  table.columns.insert(table.columns.end(), {text_column("A"),
                                             text_column("B"),
                                             {"Pairs"},
                                             {"A", "Won by"},
                                             {"Tie", "Won by"},
                                             {"B", "Won by"},
                                             {"Mean", difference},
                                             {"±95%", difference},
                                             {"Raw", "p-value"},
                                             {"Holm", "p-value"}});
  table.notes.emplace_back("Bold is below 0.05, which takes at least six pairs.");
  if (!study.reference && study.methods.size() > most_methods_in_all_pairs) {
    table.notes.push_back(fmt::format(
        "Where more than {} methods ran, only the best is compared with the others. It was chosen "
        "from the same runs, which favours it.",
        most_methods_in_all_pairs));
  }
}

}  // namespace

Table tests_across_instances(const Study& study) {
  Table table{.name = "tests-across-instances",
              .title = "Wilcoxon tests across instances",
              .columns = {key_column("Budget")},
              .notes = {"Two-sided signed-rank tests on 100 (A - B) / max(A, B) of each instance's "
                        "mean costs, with Holm's correction within each budget."}};
  add_test_columns(table, study, "A - B (%)");
  for (const BudgetLevel& level : study.levels) {
    const Contests contests = study.contests_of(level);
    std::vector<Comparison> family = pairs_of(study, contests);
    for (Comparison& pair : family) pair.differences = by_instance(contests, pair);
    add_family(table, study, {{level.name}}, {}, std::move(family));
  }
  return table;
}

Table tests_by_instance(const Study& study) {
  Table table{.name = "tests-by-instance",
              .title = "Wilcoxon tests by instance",
              .columns = {key_column("Instance"), key_column("Budget")},
              .notes = {"Two-sided signed-rank tests on the costs of trials with the same seed, "
                        "with Holm's correction within each instance and budget."}};
  add_test_columns(table, study, "A - B");
  for (const Contest& contest : study.contests) {
    std::vector<Comparison> family = pairs_of(study, {&contest});
    for (Comparison& pair : family) {
      pair.differences = by_seed(contest.samples[pair.a], contest.samples[pair.b]);
    }
    const Row heading{{study.instance_of(contest).info.name},
                      {describe(contest.budget, study.experiment.time_scale)}};
    add_family(table, study, heading, study.instance_of(contest).info, std::move(family));
  }
  return table;
}

}  // namespace hopt::report
