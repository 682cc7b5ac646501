#include "methods/engines/cooling.hpp"

#include <cmath>

#include "search/constructor.hpp"
#include "search/lns/annealer.hpp"
#include "search/moves/move_annealer.hpp"

namespace hopt {
namespace {

constexpr std::int64_t work_between_looks = 32 * Meter::per_iteration;
constexpr std::int64_t work_to_insert_a_job = Meter::per_iteration / 8;

}  // namespace

std::unique_ptr<Annealing> make_annealer(Steps steps, const Problem& problem, Random random,
                                         Meter& meter) {
  if (steps == Steps::moves) return std::make_unique<MoveAnnealer>(problem, random, meter);
  return std::make_unique<LnsAnnealer>(problem, random, meter, steps == Steps::descent);
}

double affordable_heat(double effort, const Tuning& tuning) {
  return std::log1p(effort) / std::log1p(tuning.full_heat_effort);
}

Draft Cooler::cool(const Draft& start, const Cooling& cooling, const Observer& observe) {
  Meter& meter = pace_->meter();
  std::unique_ptr<Annealing>& annealer = annealers_[static_cast<int>(cooling.steps)];
  if (!annealer) annealer = make_annealer(cooling.steps, *problem_, Random(random_.next()), meter);
  Annealing& search = *annealer;
  const bool descends = cooling.steps == Steps::descent;
  const Slice slice(
      *pace_, cooling.seconds,
      problem_->job_count() * (descends ? tuning_->longest_descent : tuning_->longest_cooling));
  search.start_from(start);
  for (double progress = 0; (progress = slice.progress()) < 1;) {
    const double per_job = slice.iterations() / std::max(progress, 1e-9) / problem_->job_count();
    const double cap = descends ? 1 : affordable_heat(per_job, *tuning_);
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
