#include "search/lns/annealer.hpp"

#include <cmath>

namespace hopt {

Annealer::Annealer(const Problem& problem, Random random)
    : random_(random), plan_(problem), ruin_recreate_(problem) {}

void Annealer::load(const Draft& draft) {
  plan_.load(draft);
  plan_.store(best_);
}

void Annealer::run(int iterations, double progress) {
  const double temperature = 15 * std::pow(0.1, progress);
  for (int iteration = 0; iteration < iterations; ++iteration) {
    ruin_recreate_.attempt(plan_, -temperature * std::log(1 - random_.unit()), 0, random_);
    if (plan_.score() < best_.score) plan_.store(best_);
  }
}

}  // namespace hopt
