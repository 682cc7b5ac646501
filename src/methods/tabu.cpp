#include "search/tabu.hpp"

#include "methods/methods.hpp"
#include "methods/stream.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

/// The processor time that so many iterations of SWO would take, judged by the first few. The
/// search's clock stands still meanwhile.
double swo_cpu_seconds(Run& run, std::int64_t iterations) {
  constexpr std::int64_t least_timed = 20;
  constexpr std::int64_t timed_one_in = 5;
  const std::int64_t timed = std::min(iterations, least_timed + iterations / timed_one_in);
  const Stopwatch clock;
  Swo swo(run.problem(), swo_settings(Settings("swo", {})), run.random_for(run.worker(0)));
  const double before = thread_cpu_seconds();
  for (std::int64_t done = 0; done < timed && !run.stopped(); ++done) swo.iterate(run.stop_check());
  const double seconds = thread_cpu_seconds() - before;
  run.discount_snapshot(clock.seconds());
  return seconds * static_cast<double>(iterations) / static_cast<double>(timed);
}

}  // namespace

void run_tabu(Run& run) {
  const Draft start = run.best().draft();
  const TabuSettings settings{.tenure = run.settings().integer("tenure"),
                              .steepest = run.settings().is("variant", "steepest")};
  Budget budget = Budget::of(run.options());
  std::optional<double> cpu_seconds;
  if (budget.counts_iterations() && run.settings().is("iteration_length", "swo")) {
    cpu_seconds = swo_cpu_seconds(run, budget.iterations);
    budget.iterations = Budget().iterations;
  }
  run.on_each_worker([&](const Worker& worker) {
    const double began = thread_cpu_seconds();
    Stream(run, worker, Tabu(run.problem(), start, settings, run.random_for(worker)))
        .advance(budget, [&](const Plan&) {
          return !cpu_seconds || thread_cpu_seconds() - began < *cpu_seconds;
        });
  });
  if (cpu_seconds && !budget.out_of_time(run)) run.findings().stop_reason = "iterations";
}

}  // namespace hopt
