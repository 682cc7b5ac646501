#pragma once

#include "search/exchange.hpp"
#include "search/lns/ruin_recreate.hpp"

namespace hopt {

class Annealer {
 public:
  Annealer(const Problem& problem, Random random);

  void load(const Draft& draft);
  /// `progress` runs from 0, hot, to 1, cold.
  void run(int iterations, double progress);
  [[nodiscard]] const Draft& best() const { return best_; }

 private:
  Random random_;
  Plan plan_;
  RuinRecreate ruin_recreate_;
  Draft best_;
};

}  // namespace hopt
