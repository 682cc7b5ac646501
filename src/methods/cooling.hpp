#pragma once

#include <array>
#include <functional>
#include <memory>

#include "methods/pace.hpp"
#include "search/annealing.hpp"

namespace hopt {

/// What an annealer's step is: a ruin and recreate, a kick and a descent, or some small moves.
enum class Steps { ruin, descent, moves };
inline constexpr std::array all_steps{Steps::ruin, Steps::descent, Steps::moves};
inline constexpr std::array names_of_steps{"ruin", "descent", "moves"};

struct Cooling {
  Steps steps = Steps::ruin;
  double heat = 1;    ///< At the start; it falls to 0.
  double share = 1;   ///< Of the worker's budget, at most.
  double length = 1;  ///< As a share of Annealing::longest_cooling(), at most.
};

/// With only a few iterations for each job there is no time to recover from much heat.
double affordable_heat(double iterations_per_job);

/// One worker's annealers for one problem. Each is built when first used, and keeps what it learns.
class Cooler {
 public:
  /// Called between steps, about once in 32 iterations.
  using Observer = std::function<void(Annealing&)>;

  Cooler(const Problem& problem, Random random, Pace& pace)
      : problem_(&problem), random_(random), pace_(&pace) {}

  /// Returns the best schedule that it met.
  Draft cool(const Draft& start, const Cooling& cooling, const Observer& observe = {});
  /// The jobs inserted in random order; `fallback` if that leaves a required one out.
  Draft fresh_start(const Draft& fallback);

 private:
  Annealing& annealer(Steps steps);

  const Problem* problem_;
  Random random_;
  Pace* pace_;
  std::array<std::unique_ptr<Annealing>, all_steps.size()> annealers_;
};

}  // namespace hopt
