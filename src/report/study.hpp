// An experiment's records, arranged as tables and figures need them: instance, budget, method,
// trial. Each snapshot along a run becomes a budget of its own.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "records/folder.hpp"
#include "report/trial.hpp"

namespace hopt::report {

/// The runs of one method on one instance at one budget.
struct Sample {
  std::vector<Trial> trials{};
  int failed = 0;
  int missing = 0;

  [[nodiscard]] int done() const { return static_cast<int>(trials.size()); }
  [[nodiscard]] int planned() const { return done() + failed + missing; }
  [[nodiscard]] bool partial() const { return failed + missing > 0; }
};

struct StudyInstance {
  InstanceInfo info{};
  /// These two are over all records in the folder, whatever their experiment.
  std::optional<Cost> best_found{};
  std::optional<Cost> lower_bound{};

  /// The value that the experiment gives, or else the best found. Gaps refer to it.
  [[nodiscard]] std::optional<Cost> best_known() const;
  /// The lower of the given value and the best found.
  [[nodiscard]] std::optional<Cost> lowest_cost() const;
};

/// One instance at one budget: the ground on which methods are compared.
struct Contest {
  std::size_t instance = 0;
  RunBudget budget{};             ///< Unscaled, without snapshots.
  std::vector<Sample> samples{};  ///< One for each of Study::methods; nothing planned in some.
};

/// Contests on different instances that are summed up together.
struct BudgetLevel {
  std::string name{};
  std::vector<std::size_t> contests{};
};

struct Study {
  ExperimentInfo experiment{};
  std::vector<StudyInstance> instances{};
  std::vector<std::string> methods{};
  std::vector<std::string> kinds{};  ///< By method: its MethodInfo::name; empty for `swo (in …)`.
  std::vector<Contest> contests{};   ///< By instance, then rising budget.
  std::vector<BudgetLevel> levels{};  ///< By rising budget.
  bool has_snapshots = false;
  /// The paper's methods, as indices into `methods`. `swo` is the search phase of the `hopt` runs.
  std::optional<std::size_t> swo{}, hopt{}, tabu{};

  [[nodiscard]] const StudyInstance& instance_of(const Contest& contest) const {
    return instances[contest.instance];
  }
  /// The contests of an instance, by rising budget.
  [[nodiscard]] std::vector<const Contest*> contests_of(std::size_t instance) const;
  /// Seconds after scaling, or iterations.
  [[nodiscard]] double scaled(const RunBudget& budget) const;
};

/// One for each of Results::experiments.
std::vector<Study> make_studies(const Results& results);

}  // namespace hopt::report
