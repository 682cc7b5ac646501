#include "harness/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <map>

#include "harness/perform.hpp"
#include "harness/queue.hpp"
#include "harness/sweep_progress.hpp"
#include "hopt/errors.hpp"
#include "io/units.hpp"
#include "parallel/cores.hpp"
#include "records/folder.hpp"

namespace hopt {
namespace {

/// The runs that have the same ranks and threads, and so share a queue.
struct Stage {
  int ranks = 1;
  int threads = 1;
  std::vector<PendingRun> runs{};
  int takers = 1;
};

/// The widest first: ranks that are left over then go straight on to narrower runs.
std::vector<Stage> stages_of(const RunPlan& plan, const std::vector<PendingRun>& pending) {
  std::map<std::pair<int, int>, std::vector<PendingRun>, std::greater<>> by_shape;
  for (const PendingRun& each : pending) {
    by_shape[{plan.runs[each.index].ranks, plan.runs[each.index].threads}].push_back(each);
  }
  std::vector<Stage> stages;
  stages.reserve(by_shape.size());
  for (const auto& [shape, runs] : by_shape) stages.push_back({shape.first, shape.second, runs});
  return stages;
}

void count_takers(Ranks& ranks, std::vector<Stage>& stages, const SweepOptions& options) {
  const int cores = plan_cores(ranks, 0).threads;
  int most_threads = 1;
  for (Stage& stage : stages) {
    const int wanted = ranks.size() > 1
                           ? ranks.size() / stage.ranks
                           : options.concurrent.value_or(std::max(cores / stage.threads, 1));
    stage.takers = static_cast<int>(std::min<std::size_t>(wanted, stage.runs.size()));
    most_threads = std::max(most_threads, stage.threads * (ranks.size() > 1 ? 1 : stage.takers));
  }
  if (plan_cores(ranks, most_threads).warning) {
    options.warn(
        fmt::format("{0} threads outnumber the cores that {1}, so timed results will suffer; {2}",
                    most_threads, ranks.size() > 1 ? "a rank has to itself" : "are free to use",
                    ranks.size() > 1 ? "start fewer ranks, with 'mpirun --bind-to none'"
                                     : "lower 'threads' or --concurrent, or use 'hopt submit'"));
  }
  if (ranks.size() % stages.back().ranks != 0) {
    options.warn(fmt::format("runs take {} ranks each, so {} of the {} will idle",
                             stages.back().ranks, ranks.size() % stages.back().ranks,
                             ranks.size()));
  }
}

std::vector<SweepProgress::Item> progress_items(const RunPlan& plan,
                                                const std::vector<Stage>& stages) {
  std::vector<SweepProgress::Item> items;
  for (const Stage& stage : stages) {
    for (const PendingRun& pending : stage.runs) {
      const PlannedRun& run = plan.runs[pending.index];
      items.push_back(
          {&run, pending, planned_seconds(run, plan.experiment.time_scale), stage.takers});
    }
  }
  return items;
}

/// A group of ranks, or one thread of a process alone, that does one run after another.
struct Taker {
  Ranks group;
  RunQueue queue;
};

void work(Taker& taker, bool patient, const Experiment& experiment, const SweepOptions& options) {
  using Next = std::optional<std::size_t>;
  while (true) {
    const Next chosen = taker.group.is_root() ? taker.queue.next(patient) : Next();
    const auto index = unpack<Next>(taker.group.broadcast(pack(chosen)));
    if (!index) return;
    const PlannedRun& run = experiment.plan.runs[*index];
    const std::optional<Record> record = perform(taker.group, experiment, run);
    if (!record || !taker.group.is_root()) continue;
    save_record(options.results, *record);
    const std::string name = describe(run, experiment.plan.experiment.time_scale);
    const Units& units = experiment.instances.at(run.instance.hash).units;
    print_line(record->failure ? fmt::format("failed  {}: {}", name, *record->failure)
                               : fmt::format("done    {}: cost {}", name,
                                             format_cost(units, record->objective)));
  }
}

void sweep_alone(const Experiment& experiment, const std::vector<Stage>& stages,
                 const SweepOptions& options) {
  for (const Stage& stage : stages) {
    std::vector<std::future<void>> threads;
    threads.reserve(stage.takers);
    for (int number = 0; number < stage.takers; ++number) {
      threads.push_back(std::async(std::launch::async, [&, number] {
        Taker taker{Ranks::alone(),
                    {experiment.plan, options.results, stage.runs, number, stage.takers}};
        work(taker, true, experiment, options);
      }));
    }
    for (std::future<void>& thread : threads) thread.get();
  }
}

void sweep_together(Ranks& ranks, const Experiment& experiment, const std::vector<Stage>& stages,
                    const SweepOptions& options) {
  // All groups are formed now, so that none has to wait for another between stages.
  std::vector<Taker> takers;
  for (const Stage& stage : stages) {
    const int number = ranks.rank() / stage.ranks;
    Ranks group = ranks.split(number);
    // A group with no share of its own still helps: those that have one may be busy elsewhere.
    if (group.size() < stage.ranks) continue;
    takers.push_back(
        {std::move(group), {experiment.plan, options.results, stage.runs, number, stage.takers}});
  }
  for (const bool patient : {false, true}) {
    for (Taker& taker : takers) work(taker, patient, experiment, options);
  }
  ranks.gather_everywhere({});
}

}  // namespace

void require_ranks(const RunPlan& plan, const std::vector<PendingRun>& pending, int ranks) {
  int most = 1;
  for (const PendingRun& each : pending) most = std::max(most, plan.runs[each.index].ranks);
  if (most <= ranks) return;
  throw InputError(fmt::format(
      "the experiment has runs of {0} ranks, but hopt was started with {1}; use 'mpirun -np {0} "
      "hopt run ...' or 'hopt submit', or ask for threads in place of ranks",
      most, ranks));
}

void sweep(Ranks& ranks, const Experiment& experiment, const std::vector<PendingRun>& pending,
           const SweepOptions& options) {
  if (pending.empty()) return;
  std::vector<Stage> stages = stages_of(experiment.plan, pending);
  count_takers(ranks, stages, options);
  std::optional<SweepProgress> progress;
  if (ranks.is_root()) progress.emplace(options.results, progress_items(experiment.plan, stages));
  if (ranks.size() == 1) {
    sweep_alone(experiment, stages, options);
  } else {
    sweep_together(ranks, experiment, stages, options);
  }
}

}  // namespace hopt
