// The solver's inner loops, on the shipped plant of 297 jobs or on the file that HOPT_INSTANCE
// names.
#include <benchmark/benchmark.h>

#include <cstdlib>

#include "hopt/io.hpp"
#include "master/column_pool.hpp"
#include "search/lns/annealer.hpp"
#include "search/swo/swo.hpp"

namespace hopt {
namespace {

Instance plant() {
  const char* path = std::getenv("HOPT_INSTANCE");
  return read_instance(path != nullptr ? path
                                       : HOPT_SOURCE_DIR "/experiments/instances/cable-297.json");
}

/// A schedule that lacks every tenth job, for those jobs to be tried in.
struct Gappy {
  explicit Gappy(Kernel kernel) : problem(plant(), kernel), plan(problem) {
    std::vector<int> jobs;
    for (const int job : jobs_by_urgency(problem)) (job % 10 == 0 ? missing : jobs).push_back(job);
    Random random(1);
    Constructor(problem).insert_all(plan, jobs, random);
  }

  Problem problem;
  Plan plan;
  std::vector<int> missing;
};

// The insertion benchmarks all find one job's best position over all of its lines.

void insertion_by_plain_reevaluation(benchmark::State& state) {
  const Gappy gappy(Kernel::scalar);
  std::vector<int> order;
  while (state.KeepRunningBatch(std::ssize(gappy.missing))) {
    for (const int job : gappy.missing) {
      Cost best = infeasible;
      for (const int index : gappy.problem.lines_of(job)) {
        const LineState& line = gappy.plan.line(index);
        order = line.jobs();
        order.push_back(job);
        for (int position = line.size(); position >= 0; --position) {
          best = std::min(best, sequence_cost(gappy.problem, index, order) - line.cost());
          if (position > 0) std::swap(order[position], order[position - 1]);
        }
      }
      benchmark::DoNotOptimize(best);
    }
  }
}
BENCHMARK(insertion_by_plain_reevaluation);

void insertion(benchmark::State& state, Kernel kernel) {
  const Gappy gappy(kernel);
  Inserter inserter(gappy.problem);
  Random random(1);
  while (state.KeepRunningBatch(std::ssize(gappy.missing))) {
    for (const int job : gappy.missing) {
      benchmark::DoNotOptimize(inserter.best(job, gappy.plan.lines(), gappy.problem.lines_of(job),
                                             gappy.problem.job(job).omission_cost, random.next()));
    }
  }
}
BENCHMARK_CAPTURE(insertion, scalar, Kernel::scalar);
BENCHMARK_CAPTURE(insertion, vector, Kernel::vector);

/// The part of an insertion that differs between the kernels.
void insertion_scan(benchmark::State& state, Kernel kernel) {
  const Gappy gappy(kernel);
  Inserter inserter(gappy.problem);
  while (state.KeepRunningBatch(std::ssize(gappy.missing))) {
    for (const int job : gappy.missing) {
      benchmark::DoNotOptimize(inserter.scan(job, gappy.plan.lines(), gappy.problem.lines_of(job)));
    }
  }
}
BENCHMARK_CAPTURE(insertion_scan, scalar, Kernel::scalar);
BENCHMARK_CAPTURE(insertion_scan, vector, Kernel::vector);

void swo_iteration(benchmark::State& state, Kernel kernel) {
  const Problem problem(plant(), kernel);
  Swo swo(problem, {.restart_after = 30}, Random(1));
  for ([[maybe_unused]] auto round : state) benchmark::DoNotOptimize(swo.iterate().cost());
}
BENCHMARK_CAPTURE(swo_iteration, scalar, Kernel::scalar);
BENCHMARK_CAPTURE(swo_iteration, vector, Kernel::vector);

void lns_step(benchmark::State& state) {
  const Problem problem(plant());
  Random random(1);
  Meter meter;
  LnsAnnealer annealer(problem, random, meter, false);
  annealer.start_from(first_draft(problem, {}, random, {}));
  for ([[maybe_unused]] auto round : state) annealer.step();
}
BENCHMARK(lns_step);

void pool_insertion(benchmark::State& state) {
  const Problem problem(plant());
  Swo swo(problem, {.restart_after = 30}, Random(1));
  std::vector<RatedColumn> columns;
  for (int iteration = 0; iteration < 500; ++iteration) {
    const Plan& plan = swo.iterate();
    for (const LineState& line : plan.lines())
      columns.push_back({line.column(), static_cast<double>(plan.cost())});
  }
  while (state.KeepRunningBatch(std::ssize(columns))) {
    ColumnPool pool(problem, 200'000);
    for (const auto& [column, rating] : columns) pool.add(column, rating);
  }
}
BENCHMARK(pool_insertion);

}  // namespace
}  // namespace hopt
