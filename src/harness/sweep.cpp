#include "harness/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <map>

#include "harness/child.hpp"
#include "harness/perform.hpp"
#include "harness/queue.hpp"
#include "harness/recording.hpp"
#include "harness/sweep_progress.hpp"
#include "hopt/errors.hpp"
#include "parallel/cores.hpp"
#include "parallel/placement.hpp"
#include "records/folder.hpp"
#include "support/mapped.hpp"
#include "support/phrases.hpp"

namespace hopt {
namespace {

/// The runs that have the same ranks and threads, and so share a queue.
struct Stage {
  int ranks = 1;
  int threads = 1;
  std::vector<PendingRun> runs{};
  int takers = 1;
  std::vector<int> groups{};  ///< Under a launcher: the groups of ranks that work on it.
};

/// The widest first: ranks that are left over then go straight on to narrower runs.
std::vector<Stage> stages_of(const RunPlan& plan, const std::vector<PendingRun>& pending) {
  std::map<std::pair<int, int>, std::vector<PendingRun>, std::greater<>> by_shape;
  for (const PendingRun& each : pending) {
    by_shape[{plan.runs[each.index].ranks, plan.runs[each.index].threads}].push_back(each);
  }
  return mapped(by_shape, [](const auto& entry) {
    return Stage{entry.first.first, entry.first.second, entry.second};
  });
}

void count_takers_alone(Ranks& alone, std::vector<Stage>& stages, const SweepOptions& options) {
  const int cores = plan_cores(alone, 0).threads;
  int most_threads = 1;
  for (Stage& stage : stages) {
    const int wanted = options.concurrent.value_or(std::max(cores / stage.threads, 1));
    stage.takers = static_cast<int>(std::min<std::size_t>(wanted, stage.runs.size()));
    most_threads = std::max(most_threads, stage.threads * stage.takers);
  }
  if (!plan_cores(alone, most_threads).warning) return;
  options.warn(
      fmt::format("{} threads outnumber the cores that are free to use, so timed results will "
                  "suffer; lower 'threads' or --concurrent, or use 'hopt submit'",
                  most_threads));
}

/// What goes wrong for the widest stage for which anything does.
std::optional<std::string> crowding_warning(const std::vector<Placement>& placements,
                                            const std::vector<Stage>& stages) {
  const auto ranks = static_cast<int>(placements.size());
  for (const Stage& stage : stages) {
    if (smallest_share({placements.begin(), placements.begin() + stage.ranks}) < stage.threads) {
      return fmt::format(
          "runs of {} x {} workers outnumber the cores that they have, so timed results will "
          "suffer; give them more cores, with 'mpirun --bind-to none' if the ranks are bound",
          stage.ranks, stage.threads);
    }
    if (std::ssize(stage.groups) < ranks / stage.ranks) {
      return fmt::format("the cores hold only {} of {} x {} workers, so some ranks will idle",
                         counted(std::ssize(stage.groups), "run"), stage.ranks, stage.threads);
    }
  }
  if (ranks % stages.back().ranks == 0) return std::nullopt;
  return fmt::format("runs take {} ranks each, so {} of the {} will idle", stages.back().ranks,
                     ranks % stages.back().ranks, ranks);
}

/// Collective. Lets no more groups work at once than the cores hold. Returns whether the cores are
/// too few for all ranks, so that the stages must not overlap either.
bool choose_groups(Ranks& ranks, std::vector<Stage>& stages, const SweepOptions& options) {
  const std::vector<Placement> placements = gather_placements(ranks);
  const auto share =
      unpack<int>(ranks.broadcast(pack(ranks.is_root() ? smallest_share(placements) : 0)));
  for (Stage& stage : stages) {
    stage.groups = unpack<std::vector<int>>(
        ranks.broadcast(pack(groups_that_fit(placements, stage.ranks, stage.threads))));
    stage.takers = static_cast<int>(std::min(stage.groups.size(), stage.runs.size()));
  }
  if (ranks.is_root()) {
    if (const auto warning = crowding_warning(placements, stages)) options.warn(*warning);
  }
  return std::ranges::any_of(stages, [&](const Stage& stage) { return stage.threads > share; });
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
    const std::optional<Performance> performance = perform(taker.group, experiment, run);
    if (!performance || !taker.group.is_root()) continue;
    const Record& record = performance->record;
    save_record(options.results, record, performance->output);
    const char* lack = found_no_schedule(record) ? "none" : "failed";
    print_line(fmt::format("{:8}{}: {}", record.failure ? lack : "done",
                           describe(run, experiment.plan.experiment.time_scale),
                           outcome_text(record, experiment.instances.at(run.instance.hash).units)));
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
                    bool one_stage_at_a_time, const SweepOptions& options) {
  // All groups are formed first, so that none need wait for another between stages.
  std::vector<Taker> takers;
  for (const Stage& stage : stages) {
    const int number = ranks.rank() / stage.ranks;
    Ranks group = ranks.split(number);
    // A group with no share of its own still helps: those that have one may be busy elsewhere.
    if (const auto place = std::ranges::find(stage.groups, number); place != stage.groups.end()) {
      const auto taker = static_cast<int>(place - stage.groups.begin());
      takers.push_back(
          {std::move(group), {experiment.plan, options.results, stage.runs, taker, stage.takers}});
      if (one_stage_at_a_time) work(takers.back(), true, experiment, options);
    }
    if (one_stage_at_a_time) ranks.gather_everywhere({});
  }
  if (one_stage_at_a_time) return;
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
  clear_abandoned_scratch();
  if (pending.empty()) return;
  std::vector<Stage> stages = stages_of(experiment.plan, pending);
  if (ranks.size() == 1) count_takers_alone(ranks, stages, options);
  const bool crowded = ranks.size() > 1 && choose_groups(ranks, stages, options);
  std::optional<SweepProgress> progress;
  if (ranks.is_root()) progress.emplace(options.results, progress_items(experiment.plan, stages));
  if (ranks.size() == 1) {
    sweep_alone(experiment, stages, options);
  } else {
    sweep_together(ranks, experiment, stages, crowded, options);
  }
}

}  // namespace hopt
