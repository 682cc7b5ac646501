#include "search/swo/swo.hpp"

#include <algorithm>

namespace hopt {

Swo::Swo(const Problem& problem, const SwoSettings& settings, Random random)
    : settings_(settings),
      random_(random),
      plan_(problem),
      first_sequence_(jobs_by_urgency(problem)),
      constructor_(problem, settings.constructor_noise),
      analyzer_(problem, settings.analyzer_noise),
      prioritizer_(first_sequence_, settings.rule, settings.prioritizer_noise) {}

const Plan& Swo::iterate(const StopCheck& should_stop) {
  plan_.clear();
  constructor_.insert_all(plan_, prioritizer_.sequence(), random_, should_stop);
  for (const LineState& line : plan_.lines()) {
    constructor_.reorder(plan_, line.line(), random_, should_stop);
  }
  prioritizer_.prioritize(analyzer_.blame(plan_, random_), random_);

  if (plan_.score() < best_since_restart_) {
    best_since_restart_ = plan_.score();
    stalled_iterations_ = 0;
  } else if (settings_.restart_after > 0 && ++stalled_iterations_ == settings_.restart_after) {
    restart();
  }
  return plan_;
}

void Swo::guide(std::span<const float> priorities) {
  std::stable_sort(first_sequence_.begin(), first_sequence_.end(),
                   [&](int a, int b) { return priorities[a] > priorities[b]; });
  restart();
}

void Swo::restart() {
  // A wide shuffle makes worse schedules but more varied columns, so each restart draws its own.
  constexpr double widest_shuffle = 0.6;
  prioritizer_.restart(first_sequence_, random_.unit() * widest_shuffle, random_);
  best_since_restart_ = {};
  stalled_iterations_ = 0;
}

}  // namespace hopt
