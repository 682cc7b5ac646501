#include "search/swo/swo.hpp"

#include <algorithm>

namespace hopt {
namespace {

std::vector<int> first_sequence(const Problem& problem, bool least_flexible_first) {
  std::vector<int> jobs = jobs_by_urgency(problem);
  if (least_flexible_first) {
    std::ranges::stable_sort(jobs, {}, [&](int job) { return problem.lines_of(job).size(); });
  }
  return jobs;
}

}  // namespace

Swo::Swo(const Problem& problem, const SwoSettings& settings, Random random)
    : settings_(settings),
      random_(random),
      plan_(settings.relaxed != nullptr ? *settings.relaxed : problem),
      first_sequence_(first_sequence(problem, settings.least_flexible_first)),
      constructor_(plan_.problem(), settings.constructor_noise),
      analyzer_(plan_.problem(), settings.analyzer_noise),
      prioritizer_(first_sequence_, settings.rule, settings.prioritizer_noise) {
  if (settings.relaxed != nullptr) allowed_.emplace(problem);
}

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
  if (!allowed_) return plan_;
  allowed_->load(plan_.draft());
  return *allowed_;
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
