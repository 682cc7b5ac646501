// What the ranks of hopt-plus tell each other about a round: rank 0 sends an order down the tree of
// ranks, and reports are summed on their way up.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <tuple>
#include <vector>

#include "methods/cooling.hpp"
#include "methods/incumbent.hpp"
#include "search/parts/part.hpp"

namespace hopt {

/// A part is annealed with one of the Steps, or dived on.
constexpr int dive_engine = all_steps.size();
constexpr int engine_count = dive_engine + 1;

struct Payoff {
  double gain = 0;
  double share = 0;  ///< Of one worker's budget.
};

struct RoundOrder {
  /// `parts` keeps only gains. `annealing` takes small moves on the parts, uphill too.
  enum class Kind { whole, parts, annealing, done };

  int number = 0;
  Kind kind = Kind::done;
  double share = 0;  ///< Of each worker's budget.
  // For parts:
  Cut cut{};
  std::array<double, engine_count> weights{};
  Draft base{};
  std::vector<float> prices{};  ///< By job, where known; see Diver.
  // For annealing:
  double heat = 0;
  double temperature = 0;  ///< 0 at first.
  double mean_cost = 0;    ///< Of a job.

  auto fields() {
    return std::tie(number, kind, share, cut, weights, base, prices, heat, temperature, mean_cost);
  }
};

struct JobPrice {
  int job = 0;
  float price = 0;
};

/// However many workers it speaks for, it holds at most one patch for a part and one price for a
/// job.
struct RoundReport {
  Find best{};                   ///< After a round on the whole problem.
  std::vector<Patch> patches{};  ///< By part number.
  std::vector<JobPrice> prices{};
  std::array<Payoff, engine_count> payoffs{};
  // Of the temperatures at which the annealing of parts ended:
  double sum_of_logs = 0;
  int parts_annealed = 0;

  void add(RoundReport other);
  auto fields() { return std::tie(best, patches, prices, payoffs, sum_of_logs, parts_annealed); }
};

}  // namespace hopt
