// What the ranks of hopt-plus tell each other about a round: rank 0 sends an order to all, and
// their reports are summed on the way back.
#pragma once

#include <array>
#include <tuple>
#include <vector>

#include "methods/engines/engine.hpp"
#include "methods/incumbent.hpp"
#include "search/parts/part.hpp"

namespace hopt {

struct Payoff {
  double gain = 0;
  double seconds = 0;
};

/// How the workers of a round divide the problem.
enum class Scope {
  whole,         ///< Each searches all of it by itself.
  crew,          ///< They share one dive.
  shared_parts,  ///< Each anneals other parts at one temperature, and uphill changes are kept too.
  parts,         ///< Each improves other parts.
  columns,       ///< As `whole`, but rank 0's first worker solves the master problem.
  done,
};

struct Start {
  EngineId engine = ruin_engine;
  Draft draft{};

  auto fields() { return std::tie(engine, draft); }
};

struct Order {
  int number = 0;
  Scope scope = Scope::done;
  double seconds = 0;
  /// Workers take these in turn. If there are none, they draw an engine by `weights` and a heat.
  std::vector<Start> runs{};
  std::array<double, engine_count> weights{};
  Draft base{};
  Cut cut{};
  // Of shared parts:
  double heat = 0;
  double temperature = 0;  ///< 0 at first.

  auto fields() {
    return std::tie(number, scope, seconds, runs, weights, base, cut, heat, temperature);
  }
};

/// Its size does not grow with the workers that it speaks for.
struct Report {
  /// On the whole problem: the best of each of the order's runs, or of all if it has none.
  std::vector<Find> finds{};
  std::vector<Patch> patches{};  ///< By part number, at most one for each.
  std::array<Payoff, engine_count> payoffs{};
  // Of the temperatures at which shared parts ended:
  double sum_of_logs = 0;
  int temperatures = 0;
  std::vector<RatedColumn> scheduled{};
  std::vector<RatedColumn> priced{};
  std::optional<double> dive_estimate{};  ///< Of one of the workers.

  void add(Report other);
  auto fields() {
    return std::tie(finds, patches, payoffs, sum_of_logs, temperatures, scheduled, priced,
                    dive_estimate);
  }
};

/// Of each sort, in one report.
constexpr int most_columns_reported = 3000;

/// An index, with a chance in proportion to its weight.
int draw_by_weight(std::span<const double> weights, Random& random);

/// Collective. Adds up the ranks' reports along a tree, so that none hears from more than a few.
class ReportTree {
 public:
  explicit ReportTree(Run& run);
  ~ReportTree();
  ReportTree(const ReportTree&) = delete;
  ReportTree& operator=(const ReportTree&) = delete;

  /// On rank 0, the sum of all.
  Report sum(Report own);

 private:
  Run* run_;
  std::map<int, Report> received_;  ///< By sender, so that their sum does not depend on timing.
};

}  // namespace hopt
