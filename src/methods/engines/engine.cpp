#include "methods/engines/engine.hpp"

namespace hopt {

Draft EngineContext::cool(const Draft& start, const Cooling& cooling) {
  // Schedules further above a cooling's best than this share give no columns.
  constexpr double pooled_gap = 0.005;
  Score offered = start.score;
  Draft pooled;
  return cooler.cool(start, cooling, [&](Annealing& search) {
    if (!on_better) return;
    const Draft& best = search.best();
    if (best.score < offered) on_better(best);
    offered = best.score;
    const Score score = search.score();
    const bool is_good =
        static_cast<double>(score.cost) <= static_cast<double>(best.score.cost) * (1 + pooled_gap);
    if (scheduled == nullptr || !is_good || score == pooled.score) return;
    search.store(pooled);
    pool(pooled);
  });
}

void EngineContext::pool(const Draft& draft) const {
  for (int line = 0; scheduled != nullptr && line < std::ssize(draft.lines); ++line) {
    const std::vector<int>& jobs = draft.lines[line];
    scheduled->add(line, sequence_cost(problem, line, jobs), jobs,
                   static_cast<double>(draft.score.cost));
  }
}

const EngineKind& kind_of(EngineId engine) {
  if (is_annealer(engine)) return annealer_kinds.at(engine);
  return engine == dive_engine ? dive_kind : engine == beam_engine ? beam_kind : swo_kind;
}

}  // namespace hopt
