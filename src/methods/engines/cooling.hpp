#pragma once

#include <array>
#include <functional>
#include <memory>

#include "methods/pace.hpp"
#include "methods/tuning.hpp"
#include "search/annealing.hpp"

namespace hopt {

/// What an annealer's step is: a kick and a descent, a ruin and recreate, or some small moves.
enum class Steps { descent, ruin, moves };
inline constexpr std::array all_steps{Steps::descent, Steps::ruin, Steps::moves};

struct Cooling {
  Steps steps = Steps::ruin;
  double heat = 1;           ///< At the start; it falls to 0.
  double seconds = 0x1p100;  ///< At most. It also ends with the Slice, and at its longest.
};

std::unique_ptr<Annealing> make_annealer(Steps steps, const Problem& problem, Random random,
                                         Meter& meter);

/// For a run of so many iterations for each job.
double affordable_heat(double effort, const Tuning& tuning);

/// One worker's annealers for one problem. Each is built when first used, and keeps what it learns.
class Cooler {
 public:
  /// Called between steps, about once in 32 iterations.
  using Observer = std::function<void(Annealing&)>;

  Cooler(const Problem& problem, const Tuning& tuning, Random random, Pace& pace)
      : problem_(&problem), tuning_(&tuning), random_(random), pace_(&pace) {}

  /// Returns the best schedule that it met.
  Draft cool(const Draft& start, const Cooling& cooling, const Observer& observe = {});
  /// The jobs inserted in random order; `fallback` if that leaves a required one out.
  Draft fresh_start(const Draft& fallback);

 private:
  const Problem* problem_;
  const Tuning* tuning_;
  Random random_;
  Pace* pace_;
  std::array<std::unique_ptr<Annealing>, all_steps.size()> annealers_;
};

}  // namespace hopt
