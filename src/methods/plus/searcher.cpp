#include "methods/plus/searcher.hpp"

#include <algorithm>

#include "methods/stream.hpp"
#include "search/beam/beam.hpp"
#include "search/merge.hpp"
#include "search/parts/subproblem.hpp"
#include "search/start/fluid.hpp"
#include "search/start/list_schedule.hpp"

namespace hopt {
namespace {

// Bounds what one task sends towards rank 0.
constexpr int columns_per_task = 1500;
// Schedules further above a cooling's best than this share give no columns.
constexpr double pooled_gap = 0.005;

// Shares of the budget.
constexpr double trial_share = 0.025;
constexpr double cooling_share = 0.25;
constexpr double dive_share = 0.06;
constexpr double redive_share = 0.05;
constexpr double reheat_share = 0.03;
constexpr double swo_share = 0.004;
constexpr double fluid_share = 0.2;
constexpr Cooling quenching{.heat = 0.5, .share = 0.02, .length = 0.005};
// Dives under a deadline need a fair idea of the makespan.
constexpr Cooling levelling{.steps = Steps::moves, .heat = 0.8, .share = 0.08, .length = 0.05};
constexpr Cooling first_descent{.steps = Steps::descent, .heat = 0, .share = 0.05, .length = 0.01};
constexpr Cooling first_moves{.steps = Steps::moves, .heat = 0.5, .share = 0.03, .length = 0.01};
constexpr double length_of_a_descent = 0.2;
constexpr double clear_gain = 0.01;
constexpr Cooling polishing{.heat = 0.4, .share = 0.03, .length = 0.01};
constexpr Cooling descending{.steps = Steps::descent, .heat = 0.3, .share = 0.01, .length = 0.005};
constexpr Cooling balancing{.steps = Steps::moves, .heat = 0.4, .share = 0.03, .length = 0.02};

// Several dives, each with the last one's prices and longer than it, beat one that is longest.
constexpr double sweeps_of_a_good_dive = 600;
constexpr double dive_growth = 1.7;
constexpr double sweeps_of_a_long_dive = 2500;
// With fewer than this in the time that is left, annealing does better.
constexpr double fewest_useful_sweeps = 150;
// Nor can a dive compete that is much shorter than an earlier one.
constexpr double share_of_longest_dive = 0.4;
// Of the time that is left, if there is no room for two good dives.
constexpr double share_of_a_last_dive = 0.88;
constexpr double fewest_trial_iterations_per_job = 45;
constexpr double longer_trials_without_dives = 3;
// On so few jobs the wrong kind of step costs more than even a brief trial of each.
constexpr int most_jobs_always_compared = 120;
constexpr int most_swo_iterations = 200;
constexpr int jobs_per_iteration_of_swo = 8;
constexpr double least_reheat = 0.4;
constexpr double most_reheat = 0.95;
constexpr double length_of_a_reheat = 0.5;
// How often a reheat takes the steps that have done best from scratch.
constexpr double loyalty = 0.7;

}  // namespace

Searcher::Searcher(Run& run, const Worker& worker, Board& board, Pace& pace)
    : run_(&run),
      worker_(worker),
      board_(&board),
      pace_(&pace),
      random_(run.random_for(worker, 1)),
      scheduled_(run.problem(), columns_per_task),
      priced_(run.problem(), columns_per_task),
      cooler_(run.problem(), run.random_for(worker), pace),
      first_(run.best().draft()),
      beams_(run.problem(), run.random_for(worker, 8), pace) {}

bool Searcher::can_compare(const Problem& problem, const Pace& pace) {
  if (pace.is_timed() && problem.job_count() <= most_jobs_always_compared) return true;
  // Where there are no dives, what wins a brief trial is seldom what wins a long run.
  const double needed =
      fewest_trial_iterations_per_job * (Diver::suits(problem) ? 1 : longer_trials_without_dives);
  return pace.share_of(needed * problem.job_count()) < trial_share;
}

bool Searcher::could_dive(const Problem& problem, const Pace& pace, int workers) {
  const double iterations = fewest_useful_sweeps * Diver::iterations_for_a_sweep(problem);
  return Diver::suits(problem) &&
         pace.share_of(iterations / std::min(workers, problem.line_count())) < share_of_a_last_dive;
}

bool Searcher::can_anneal(Steps steps) const {
  if (goes_without(*run_, names_of_steps[static_cast<int>(steps)])) return false;
  return can_compare() || (steps == sole_steps_ && !can_dive() && best_dive_ == Score());
}

double Searcher::sweep_share() const {
  return sweep_share_ > 0 ? sweep_share_
                          : pace_->share_of(Diver::iterations_for_a_sweep(run_->problem()));
}

bool Searcher::can_dive() const {
  const double sweeps = std::max(
      fewest_useful_sweeps, share_of_longest_dive * std::min(longest_dive_, sweeps_of_a_good_dive));
  return !goes_without(*run_, "dive") && Diver::suits(run_->problem()) &&
         run_->best().score().complete() && sweep_share() * sweeps < pace_->left();
}

void Searcher::pool_lines(const Draft& draft) {
  for (int line = 0; line < std::ssize(draft.lines); ++line) {
    const std::vector<int>& jobs = draft.lines[line];
    scheduled_.add(line, sequence_cost(run_->problem(), line, jobs), jobs,
                   static_cast<double>(draft.score.cost));
  }
}

Score Searcher::hand_in(const Draft& draft) {
  run_->offer(draft, worker_);
  pool_lines(draft);
  board_->submit(scheduled_.entries(), priced_.columns());
  scheduled_.clear();
  priced_.clear();
  return draft.score;
}

Score Searcher::cool_and_hand_in(const Draft& start, const Cooling& cooling) {
  Score offered = start.score;
  Draft pooled;
  return hand_in(cooler_.cool(start, cooling, [&](Annealing& search) {
    const Draft& best = search.best();
    if (best.score < offered) run_->offer(best, worker_);
    offered = best.score;
    const Score score = search.score();
    const bool is_good =
        static_cast<double>(score.cost) <= static_cast<double>(best.score.cost) * (1 + pooled_gap);
    if (!is_good || score == pooled.score || best.lines.size() == 1) return;
    search.store(pooled);
    pool_lines(pooled);
  }));
}

void Searcher::start_from_the_fluid_order() {
  const Problem& problem = run_->problem();
  Draft draft;
  {
    const Slice slice(*pace_, fluid_share);
    draft = list_draft(problem, fluid_order(problem, random_, pace_->meter()));
  }
  draft = cooler_.cool(draft, first_descent);
  if (hand_in(draft) < first_.score) first_ = std::move(draft);
}

void Searcher::quench() {
  if (suits_fluid_order(run_->problem()) && !goes_without(*run_, "fluid"))
    start_from_the_fluid_order();
  Cooling cooling = quenching;
  if (!run_->problem().is_separable()) cooling = levelling;
  if (!first_.score.complete()) sole_steps_ = Steps::ruin;
  if (goes_without(*run_, "moves")) sole_steps_ = Steps::descent;
  if (can_compare() || Diver::suits(run_->problem()) || !prefers_moves() ||
      goes_without(*run_, "descent")) {
    cool_and_hand_in(first_, cooling);
    return;
  }
  const Draft descended = cooler_.cool(first_, first_descent);
  hand_in(descended);
  const Score moved = cool_and_hand_in(descended, first_moves);
  if (static_cast<double>(moved.cost) <
      (1 - clear_gain) * static_cast<double>(descended.score.cost))
    return;
  sole_steps_ = Steps::descent;
  first_ = descended;
}

void Searcher::follow_master() {
  const Prices duals = board_->newer_prices(duals_version_);
  if (!duals.empty() && can_redive()) diver_->follow(duals);
}

Score Searcher::run_swo() {
  const Problem& problem = run_->problem();
  if (!swo_) swo_.emplace(problem, swo_settings(run_->settings()), run_->random_for(worker_, 2));
  if (run_->settings().is("dual_priorities", "on") && !prices_.empty()) swo_->guide(prices_);
  const Slice slice(*pace_, swo_share);
  Draft best;
  for (int done = 0; done == 0 || (done < most_swo_iterations && slice.progress() < 1); ++done) {
    const Plan& plan = swo_->iterate(pace_->stop_check());
    pace_->count(1 + problem.job_count() / jobs_per_iteration_of_swo);
    scheduled_.add(plan);
    if (plan.score() < best.score) plan.store(best);
  }
  return hand_in(best);
}

Score Searcher::anneal(Steps steps) {
  Score& best = best_cooling_[static_cast<int>(steps)];
  const bool is_trial = best == Score();
  // Beside dives that do better, coolings are there for their columns.
  const bool leads =
      best <= best_dive_ && best == *std::min_element(best_cooling_.begin(), best_cooling_.end());
  const bool starts_afresh = !is_trial && steps != Steps::moves;
  Cooling cooling{.steps = steps, .share = leads && !is_trial ? cooling_share : trial_share};
  if (!can_compare()) cooling.share = 1;
  if (steps == Steps::descent) cooling.length = length_of_a_descent;
  const Score reached =
      cool_and_hand_in(starts_afresh ? cooler_.fresh_start(first_) : first_, cooling);
  best = std::min(best, reached);
  return reached;
}

bool Searcher::can_search_by_beam() const {
  return !goes_without(*run_, "beam") && suits_beam_search(run_->problem()) && beams_.has_time();
}

Score Searcher::search_by_beam() {
  const Draft found = beams_.search(run_->best().draft());
  if (found.empty()) return {};
  return cool_and_hand_in(found, descending);
}

Score Searcher::reheat() {
  const auto best = std::min_element(best_cooling_.begin(), best_cooling_.end());
  Steps steps =
      random_.chance(loyalty) ? all_steps[best - best_cooling_.begin()] : random_.pick(all_steps);
  if (goes_without(*run_, names_of_steps[static_cast<int>(steps)])) steps = Steps::ruin;
  return cool_and_hand_in(run_->best().draft(), {.steps = steps,
                                                 .heat = random_.uniform(least_reheat, most_reheat),
                                                 .share = reheat_share,
                                                 .length = length_of_a_reheat});
}

/// The makespan ties the lines together. A soft common deadline does not, so they can be priced.
Draft Searcher::dive_under_a_deadline(double share) {
  Plan plan(run_->problem());
  plan.load(run_->best().draft());
  Part all{.left_out = plan.draft().left_out(plan.problem().job_count())};
  for (const LineState& line : plan.lines()) all.blocks.push_back({line.line(), 0, line.size()});
  const Subproblem subproblem(plan, all);
  Diver diver(subproblem.problem(), subproblem.start(), subproblem.own_prices(prices_),
              Random(random_.next()), *pace_, {});
  Draft draft{.lines = subproblem.patch_for(diver.dive(share)).jobs};
  draft.score = score_of(plan.problem(), draft.lines);
  sweep_share_ = diver.sweep_share();
  prices_.resize(plan.problem().job_count());
  for (std::size_t job = 0; job < prices_.size(); ++job)
    prices_[subproblem.jobs()[job]] = diver.prices()[job];
  return draft;
}

void Searcher::make_diver() {
  diver_.emplace(run_->problem(), run_->best().draft(), prices_, run_->random_for(worker_, 3),
                 *pace_, Diver::Pools{&priced_, &scheduled_});
}

Score Searcher::polish_dive(const Draft& draft, double sweeps) {
  const bool balances = !run_->problem().is_separable() || !draft.score.complete();
  const Score reached = cool_and_hand_in(draft, balances ? balancing : polishing);
  best_dive_ = std::min(best_dive_, reached);
  longest_dive_ = std::max(longest_dive_, sweeps);
  return reached;
}

void Searcher::take_over_dive(const Draft& draft, const std::vector<float>& prices, double sweeps) {
  prices_ = prices;
  make_diver();
  polish_dive(draft, sweeps);
}

Score Searcher::dive() {
  const double wanted =
      std::clamp(dive_growth * longest_dive_, sweeps_of_a_good_dive, sweeps_of_a_long_dive);
  double share = std::max(dive_share, wanted * sweep_share());
  if (2 * share > share_of_a_last_dive * pace_->left())
    share = share_of_a_last_dive * pace_->left();
  const double sweeps = share / sweep_share();
  if (!run_->problem().is_separable()) return polish_dive(dive_under_a_deadline(share), sweeps);
  if (!diver_) make_diver();
  const Draft draft = diver_->dive(share);
  sweep_share_ = diver_->sweep_share();
  prices_ = diver_->prices();
  return polish_dive(draft, sweeps);
}

Score Searcher::redive() {
  const Draft base = run_->best().draft();
  const Draft found = diver_->redive(base, redive_share);
  // Another worker may have improved other lines meanwhile.
  if (const auto both = merge_changes(run_->problem(), base, found, run_->best().draft())) {
    run_->offer(*both, worker_);
  }
  return hand_in(found);
}

}  // namespace hopt
