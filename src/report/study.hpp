// An experiment's records, arranged as tables and figures need them: instance, budget, method,
// trial. Each snapshot along a run becomes a budget of its own.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "records/folder.hpp"
#include "report/selection.hpp"
#include "report/trial.hpp"

namespace hopt::report {

/// The runs of one method on one instance at one budget.
struct Sample {
  std::vector<Trial> trials{};
  int failed = 0;
  int missing = 0;
  int unscheduled = 0;                ///< Those of the failed that ran well, but found no schedule.
  std::optional<Cost> target{};       ///< At which its runs stop.
  std::set<std::string> platforms{};  ///< Each pair of commit and processor that it ran on.
  bool in_mixed_contest = false;      ///< Its contest has more than one such pair.

  [[nodiscard]] int done() const { return static_cast<int>(trials.size()); }
  [[nodiscard]] int planned() const { return done() + failed + missing; }
  /// For its figures, where they stand beside those of the other methods.
  [[nodiscard]] Marks marks() const;
};

/// For a figure that compares just these two.
Marks comparison_marks(const Sample& a, const Sample& b);

/// What a method's label stands for.
struct MethodSetup {
  std::string kind{};     ///< Its MethodInfo::name; empty for `swo (in …)`.
  std::string setting{};  ///< Equal for methods that differ in their workers alone.
  int ranks = 1;
  int threads = 1;

  [[nodiscard]] int workers() const { return ranks * threads; }
};

struct StudyInstance {
  InstanceInfo info{};
  /// These three are over all records in the folder, whatever their experiment.
  std::optional<Cost> best_found{};
  std::optional<Cost> lower_bound{};
  std::string best_record{};  ///< The file with the best schedule, from the results folder.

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

using Contests = std::vector<const Contest*>;

/// Contests on different instances that are summed up together.
struct BudgetLevel {
  std::string name{};
  std::vector<std::size_t> contests{};
};

struct Study {
  ExperimentInfo experiment{};
  std::vector<StudyInstance> instances{};
  std::vector<std::string> methods{};
  std::vector<Contest> contests{};    ///< By instance, then rising budget.
  std::vector<BudgetLevel> levels{};  ///< By rising budget.
  bool has_snapshots = false;
  bool gives_best_known = false;  ///< For one instance at least.
  /// The paper's methods, as indices into `methods`. `swo` is the search phase of the `hopt` runs.
  std::optional<std::size_t> swo{}, hopt{}, tabu{};
  std::optional<std::size_t> reference{};  ///< The method that gaps and tests refer to, if any.
  std::vector<MethodSetup> setups{};       ///< One for each of `methods`.
  std::vector<RunResult> runs{};           ///< Those selected.
  /// How each numbered name, such as "tabu #2", differs from the name without a number.
  std::vector<std::string> differences{};
  /// By label, the files of an outside solver that changed between its runs.
  std::map<std::string, std::set<std::string>> changed_files{};
  std::set<std::string> commits{}, processors{};  ///< Of the runs that are done.

  [[nodiscard]] const StudyInstance& instance_of(const Contest& contest) const {
    return instances[contest.instance];
  }
  /// The contests of an instance, by rising budget.
  [[nodiscard]] Contests contests_of(std::size_t instance) const;
  [[nodiscard]] Contests contests_of(const BudgetLevel& level) const;
  /// Seconds after scaling, or iterations.
  [[nodiscard]] double scaled(const RunBudget& budget) const;
};

/// One for each of Results::experiments that has selected runs. Throws InputError if none has the
/// reference method.
std::vector<Study> make_studies(Results results, const Selection& selection);

}  // namespace hopt::report
