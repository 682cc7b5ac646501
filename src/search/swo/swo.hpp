// Squeaky Wheel Optimization, as in section 3.1 of Clements et al. (1997).
#pragma once

#include <optional>
#include <vector>

#include "search/constructor.hpp"
#include "search/swo/analyzer.hpp"
#include "search/swo/prioritizer.hpp"

namespace hopt {

struct SwoSettings {
  Prioritizer::Rule rule = Prioritizer::Rule::forward;
  int restart_after = 0;  ///< Iterations without progress since the last restart; 0 for never.
  double constructor_noise = 0;
  double analyzer_noise = 0;
  double prioritizer_noise = 0;
  /// Of the first sequence: jobs that few lines can make come first, and then the most urgent.
  bool least_flexible_first = false;
  /// If set, the search works on this problem, in which forbidden changeovers are long setups. Its
  /// schedules are returned without the jobs that follow one.
  const Problem* relaxed = nullptr;
};

class Swo {
 public:
  Swo(const Problem& problem, const SwoSettings& settings, Random random);

  /// One cycle of construct, analyse and prioritise. The result is valid until the next.
  const Plan& iterate(const StopCheck& should_stop = {});

  /// Restarts now, and from now on, with the jobs of the highest priority first.
  void guide(std::span<const float> priorities);

 private:
  void restart();

  SwoSettings settings_;
  Random random_;
  Plan plan_;
  std::optional<Plan> allowed_;  ///< Of the true problem, if the search is on a relaxed one.
  std::vector<int> first_sequence_;
  Constructor constructor_;
  Analyzer analyzer_;
  Prioritizer prioritizer_;
  Score best_since_restart_;
  int stalled_iterations_ = 0;
};

}  // namespace hopt
