#include "methods/cooling.hpp"

#include <cmath>

#include "search/constructor.hpp"
#include "search/lns/annealer.hpp"
#include "search/moves/move_annealer.hpp"

namespace hopt {
namespace {

constexpr std::int64_t work_between_looks = 32 * Meter::per_iteration;
constexpr std::int64_t work_to_insert_a_job = Meter::per_iteration / 8;

}  // namespace

double affordable_heat(double iterations_per_job) {
  constexpr double enough_for_full_heat = 500;
  return std::log1p(iterations_per_job) / std::log1p(enough_for_full_heat);
}

Annealing& Cooler::annealer(Steps steps) {
  std::unique_ptr<Annealing>& annealer = annealers_[static_cast<int>(steps)];
  if (annealer) return *annealer;
  const Random random(random_.next());
  if (steps == Steps::moves) {
    annealer = std::make_unique<MoveAnnealer>(*problem_, random, pace_->meter());
  } else {
    annealer =
        std::make_unique<LnsAnnealer>(*problem_, random, pace_->meter(), steps == Steps::descent);
  }
  return *annealer;
}

Draft Cooler::cool(const Draft& start, const Cooling& cooling, const Observer& observe) {
  Annealing& search = annealer(cooling.steps);
  Meter& meter = pace_->meter();
  const Slice slice(*pace_, cooling.share,
                    static_cast<double>(search.longest_cooling()) * cooling.length);
  search.start_from(start);
  for (double progress = 0; (progress = slice.progress()) < 1;) {
    const double per_job = slice.iterations() / std::max(progress, 1e-9) / problem_->job_count();
    const double cap = cooling.steps == Steps::descent ? 1 : affordable_heat(per_job);
    search.set_heat(std::min(cooling.heat, cap) * (1 - progress));
    for (const std::int64_t until = meter.work() + work_between_looks;
         meter.work() < until && !meter.is_out();) {
      search.step();
    }
    if (observe) observe(search);
  }
  return search.best();
}

Draft Cooler::fresh_start(const Draft& fallback) {
  std::vector<int> jobs = jobs_by_urgency(*problem_);
  random_.shuffle(jobs);
  Plan plan(*problem_);
  Constructor(*problem_).insert_all(plan, jobs, random_, pace_->stop_check());
  pace_->meter().spend(work_to_insert_a_job * problem_->job_count());
  return plan.score().missing > fallback.score.missing ? fallback : plan.draft();
}

}  // namespace hopt
