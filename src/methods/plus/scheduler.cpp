#include "methods/plus/scheduler.hpp"

#include <cmath>

#include "methods/engines/dive.hpp"
#include "support/geometric.hpp"

namespace hopt {
namespace {

constexpr int idle_rounds_allowed = 4;

/// With earliness, parts are made of whole lines.
bool can_be_cut(const Run& run) {
  return !goes_without(run, "parts") &&
         (!run.problem().has_earliness() || run.problem().line_count() > 3);
}

}  // namespace

Scheduler::Scheduler(Run& run, const Tuning& tuning, Team& team, const Master& master,
                     Perform perform)
    : run_(run),
      problem_(run.problem()),
      tuning_(tuning),
      pace_(team.pace()),
      crew_size_(goes_without(run, "crews") ? 1
                                            : std::min(team.crew_size(), problem_.line_count())),
      master_(master),
      perform_(std::move(perform)),
      random_(run.random_for(run.worker(0), 2)),
      race_(problem_, tuning),
      refiner_(problem_, tuning, run.worker_count(), can_be_cut(run)),
      best_(run.best().draft()) {
  for (int id = 0; id < engine_count; ++id) {
    const EngineKind& kind = kind_of(EngineId(id));
    if (goes_without(run, kind.name) ||
        (id == swo_engine && !run.settings().is("dual_priorities", "on")))
      continue;
    Appetite appetite = kind.appetite(problem_, tuning);
    if (std::isinf(appetite.shortest)) continue;
    if (id == dive_engine) appetite.shortest /= crew_size_;
    race_.enter(EngineId(id), appetite);
  }
  race_.enter(Race::refining, {static_cast<double>(problem_.job_count()), cannot_work.shortest});
}

Report Scheduler::perform(Order& order) {
  order.number = ++rounds_;
  Report report = perform_(order);
  for (const Find& find : report.finds) {
    if (!find.draft.empty()) run_.offer(find.draft, {find.worker});
  }
  return report;
}

/// One cooling of the whole schedule, in rounds that cut it anew.
Draft Scheduler::anneal_together(const Start& start, double seconds) {
  const Slice run(pace_, seconds);
  Order order{.scope = Scope::shared_parts, .base = start.draft};
  order.weights[start.engine] = 1;
  const int jobs = problem_.job_count();
  const double own_jobs = static_cast<double>(jobs) / run_.worker_count();
  const double first_heat =
      std::min(affordable_heat(seconds / pace_.seconds_for(own_jobs), tuning_), 1.0);
  // Small parts keep all workers busy, but only large ones, and those of one line, let a job move
  // far.
  const double fewest =
      std::clamp(own_jobs, tuning_.annealed_part_jobs / 6, tuning_.annealed_part_jobs);
  const double most = std::min(4 * fewest, tuning_.annealed_part_jobs);
  Draft best = order.base;
  while (!pace_.is_over()) {
    const auto size = static_cast<int>(geometric(fewest, most, random_.unit()));
    const bool has_long_lines = jobs > size * problem_.line_count() / 4;
    order.cut = has_long_lines && random_.chance(0.5) ? Cut{size, 1}
                : random_.chance(0.5)                 ? wide_cut(problem_, size)
                                                      : tall_cut(problem_, size);
    const double share = pace_.left();
    order.seconds = std::min(
        pace_.seconds_for(tuning_.annealing_round * std::max<double>(size, own_jobs)), share);
    order.heat = first_heat * (1 - run.progress()) * (1 - order.seconds / share);
    Report report = perform(order);
    if (report.temperatures > 0)
      order.temperature = std::exp(report.sum_of_logs / report.temperatures);
    order.base = patched(problem_, order.base, std::move(report.patches),
                         Keep::all_that_are_feasible, run_.stop_check());
    if (keep_better(best, order.base)) run_.offer(best, run_.worker(0));
  }
  return best;
}

/// Workers share a run that would be short for the problem.
Scope Scheduler::scope_for(EngineId engine, double seconds) const {
  const double iterations = seconds / pace_.seconds_for(1);
  const int jobs = problem_.job_count();
  if (engine == dive_engine) {
    const bool is_short = iterations < tuning_.lone_dive * iterations_of_a_sweep(problem_);
    return is_short && crew_size_ > 1 ? Scope::crew : Scope::whole;
  }
  // One worker gains from parts only where they shorten the lines.
  const int pieces = run_.worker_count() > 1 ? jobs : 2 * jobs / problem_.line_count();
  const bool has_parts =
      pieces >= tuning_.annealed_part_jobs && problem_.is_separable() && can_be_cut(run_);
  const bool has_temperature = engine == ruin_engine || engine == moves_engine;
  return has_parts && has_temperature && iterations < tuning_.lone_effort * jobs
             ? Scope::shared_parts
             : Scope::whole;
}

void Scheduler::run_turn(Race::Turn turn) {
  const auto engine_of = [&](int index) { return race_.entrants()[index].engine; };
  const int due = turn.entrants.front();
  std::erase_if(turn.entrants, [&](int index) {
    return index != due && scope_for(engine_of(index), turn.seconds) == Scope::crew;
  });
  Order order{.scope = scope_for(engine_of(due), turn.seconds), .seconds = turn.seconds};
  // With few workers, a close rival is worth more than a second worker on the same schedule.
  if (order.scope == Scope::shared_parts && run_.worker_count() == 2 && turn.entrants.size() > 1 &&
      turn.is_close)
    order.scope = Scope::whole;
  turn.entrants.resize(order.scope == Scope::whole
                           ? std::min<std::size_t>(turn.entrants.size(), run_.worker_count())
                           : 1);
  for (const int index : turn.entrants) {
    // An annealer goes on from its own schedule, so that the race shows what it can do by itself.
    const Race::Entrant& entrant = race_.entrants()[index];
    order.runs.push_back(
        {entrant.engine, is_annealer(entrant.engine) && entrant.runs > 0 ? entrant.best : best_});
  }
  run_.findings().counters["crew_dives"] += order.scope == Scope::crew ? 1 : 0;
  const Report report = order.scope == Scope::shared_parts
                            ? Report{.finds = {{anneal_together(order.runs.front(), turn.seconds)}}}
                            : perform(order);
  for (std::size_t run = 0; run < report.finds.size(); ++run) {
    const Draft& found = report.finds[run].draft;
    race_.learn(turn.entrants[run], turn.seconds, found,
                order.runs[run].engine == dive_engine ? report.dive_estimate : std::nullopt);
    keep_better(best_, found);
  }
}

void Scheduler::refine(double least, double most) {
  const double began = pace_.now();
  const Slice slice(pace_, most);
  std::array<double, engine_count> priors{};
  const std::vector<double> weights = race_.weights(pace_.left(), pace_.seconds_for(1));
  for (std::size_t index = 0; index < weights.size(); ++index) {
    const EngineId engine = race_.entrants()[index].engine;
    if (engine <= dive_engine) priors[engine] = weights[index];
  }
  const double master_seconds =
      goes_without(run_, "master") ? cannot_work.shortest : master_.shortest_seconds(pace_);
  std::map<std::string, double>& counters = run_.findings().counters;
  for (int idle = 0;
       !pace_.is_over() && (pace_.now() - began < least || idle < idle_rounds_allowed);) {
    const double seconds = std::max(tuning_.refining_round * pace_.now(), tuning_.first_run);
    Order order = refiner_.next(seconds, pace_.left(), master_seconds, priors, random_);
    order.base = best_;
    Report report = perform(order);
    Draft found = order.scope == Scope::parts
                      ? patched(problem_, best_, report.patches, Keep::gains, run_.stop_check())
                      : report.finds.front().draft;
    if (found.score <= best_.score) best_ = std::move(found);
    run_.offer(best_, run_.worker(0));
    const Cost gain = order.base.score.cost - best_.score.cost;
    refiner_.learn(order, report, gain);
    idle = gain > 0 ? 0 : idle + 1;
    if (order.scope != Scope::parts) continue;
    ++counters["part_rounds"];
    counters["part_gain"] += static_cast<double>(gain);
  }
}

void Scheduler::search() {
  while (!pace_.is_over()) {
    const double began = pace_.now();
    const double left = (1 - tuning_.last_refining) * pace_.left();
    const Race::Turn turn = race_.next(left, pace_.seconds_for(1));
    const bool refines = race_.entrants()[turn.entrants.front()].engine == Race::refining;
    if (refines) {
      refine(turn.seconds / (1 + tuning_.growth), turn.seconds);
      race_.learn(turn.entrants.front(), pace_.now() - began, best_);
    } else {
      run_turn(turn);
    }
    race_.pass(pace_.now() - began);
    const bool was_last = turn.seconds >= left && !(refines && pace_.left() > left / 2);
    if (was_last) refine(pace_.left(), pace_.left());
  }
  count_shares();
}

void Scheduler::count_shares() {
  std::map<std::string, double>& counters = run_.findings().counters;
  counters["rounds"] += rounds_;
  for (const Race::Entrant& entrant : race_.entrants()) {
    if (entrant.engine == Race::refining) continue;
    const std::string name = kind_of(entrant.engine).name;
    counters[name + "_share"] = std::min(entrant.spent / (pace_.now() + 1e-9), 1.0);
    if (entrant.best.score.complete())
      counters[name + "_best"] = static_cast<double>(entrant.best.score.cost);
  }
}

}  // namespace hopt
