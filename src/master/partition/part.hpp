// The set partitioning problem as presolve and CBC take it: one option for each group of lines, so
// that each required row is covered once and no other row twice. A group is one line at first, with
// an option for each column and one for staying idle; presolve merges groups.
//
// Rows have prices, which are at most 0 for rows that need no cover. Whatever they are, a solution
// costs at least the sum of all prices, plus its options' costs less the prices of their rows. That
// Lagrangian bound is all that presolve prunes by, so poor prices cost time and never a solution.
#pragma once

#include <span>
#include <vector>

#include "search/plan.hpp"
#include "search/prices.hpp"

namespace hopt::partition {

constexpr int none = -1;  ///< In place of an index.

struct Option {
  Cost cost = 0;    ///< Less the omission costs of the jobs that may be left out.
  Time finish = 0;  ///< 0 where the makespan costs nothing.
  double priced_cost = 0;
  std::vector<int> rows{};  ///< Those that other groups may still want.
  std::vector<const Column*> columns{};
};

struct Group {
  std::vector<Option> options{};
  int chosen = 0;  ///< In the best solution known.

  [[nodiscard]] const Option& choice() const { return options[chosen]; }
  [[nodiscard]] double least_priced_cost() const;
};

/// Lines whose columns share no job with those of any other line.
struct Subpartition {
  std::vector<Group> groups{};
  std::vector<bool> is_required{};  ///< By row.
  double price_sum = 0;
  Cost makespan_weight = 0;

  [[nodiscard]] int row_count() const { return static_cast<int>(is_required.size()); }
  /// Of the best solution known.
  [[nodiscard]] Cost cost() const;
  /// In a better solution, the most that the makespan and the options' excess over their group's
  /// least priced cost can add up to.
  [[nodiscard]] double gap() const;
};

/// The independent parts, the smallest first, each with the start's lines chosen; the makespan ties
/// all lines into one. `columns` must begin with those lines, in order. The prices may be empty.
std::vector<Subpartition> split_into_parts(const Plan& start, std::span<const Column> columns,
                                           const Prices& prices);

}  // namespace hopt::partition
