#include "methods/plus/searcher.hpp"

#include "methods/stream.hpp"
#include "search/merge.hpp"

namespace hopt {
namespace {

// Bounds what one task sends to rank 0.
constexpr int columns_per_task = 1500;
// As a share of the longest cooling: a shorter one cannot compete from scratch.
constexpr double shortest_useful_cooling = 0.03;

/// One line has nothing to share out, and between identical lines without releases the annealer's
/// redistribution does it far better.
bool dives_suit(const Problem& problem, const Annealer& annealer) {
  bool identical = true;
  for (int line = 0; line < problem.line_count(); ++line) {
    identical = identical && problem.line(line).kind == 0;
  }
  return problem.line_count() > 1 && !(identical && annealer.is_deep());
}

}  // namespace

Searcher::Searcher(Run& run, const Worker& worker, Board& board, Pace& pace)
    : run_(&run),
      worker_(worker),
      board_(&board),
      pace_(&pace),
      random_(run.random_for(worker, 1)),
      scheduled_(run.problem(), columns_per_task),
      priced_(run.problem(), columns_per_task),
      annealer_(run.problem(), run.random_for(worker), pace.stop_check()),
      diver_(run, worker, pace, priced_, scheduled_),
      dives_suit_(dives_suit(run.problem(), annealer_)) {}

bool Searcher::can_anneal() const { return share_per_cooling_ * shortest_useful_cooling < 0.1; }

bool Searcher::can_dive() const { return dives_suit_ && diver_.is_affordable(); }

Score Searcher::hand_in(const Draft& draft) {
  run_->offer(draft, worker_);
  for (int line = 0; line < std::ssize(draft.lines); ++line) {
    const std::vector<int>& jobs = draft.lines[line];
    scheduled_.add(line, sequence_cost(run_->problem(), line, jobs), jobs,
                   static_cast<double>(draft.score.cost));
  }
  board_->submit(scheduled_.entries(), priced_.columns());
  scheduled_.clear();
  priced_.clear();
  return draft.score;
}

Score Searcher::cool_and_hand_in(const Cooling& cooling) {
  const double began = pace_->used();
  const std::int64_t steps = cool(annealer_, cooling, *run_, worker_, *pace_, &scheduled_);
  share_per_cooling_ = (pace_->used() - began) * static_cast<double>(annealer_.longest_cooling()) /
                       static_cast<double>(steps + 1);
  return hand_in(annealer_.best());
}

void Searcher::quench() {
  annealer_.start_from(run_->best().draft());
  cool_and_hand_in({.heat = 0.5, .share = 0.02, .length = 0.005});
}

void Searcher::follow_master() {
  const Prices duals = board_->newer_prices(duals_version_);
  if (!duals.empty()) diver_.follow(duals);
}

Score Searcher::run_swo() {
  if (!swo_)
    swo_.emplace(run_->problem(), swo_settings(run_->settings()), run_->random_for(worker_, 2));
  if (run_->settings().is("dual_priorities", "on") && !prices().empty()) swo_->guide(prices());
  const Slice slice(*pace_, 0.004, 200);
  Draft best;
  for (int done = 0; done == 0 || slice.progress(done) < 1; ++done) {
    const Plan& plan = swo_->iterate(pace_->stop_check());
    pace_->count(1);
    scheduled_.add(plan);
    if (plan.score() < best.score) plan.store(best);
  }
  return hand_in(best);
}

Score Searcher::anneal() {
  annealer_.start_afresh();
  return cool_and_hand_in({.share = can_dive() ? 0.05 : 0.3});
}

Score Searcher::reheat() {
  annealer_.start_from(run_->best().draft());
  // Where steps are dear, one long cooling beats many short ones.
  const double share =
      std::max(share_per_cooling_ * shortest_useful_cooling, can_dive() ? 0.02 : 0.1);
  return cool_and_hand_in({.heat = random_.uniform(0.5, 0.95),
                           .share = can_dive() ? std::min(share, 0.05) : share,
                           .length = 0.5});
}

Score Searcher::dive() {
  const std::optional<Draft> draft = diver_.dive();
  if (!draft) return {};
  annealer_.start_from(*draft);
  return cool_and_hand_in({.heat = 0.4, .share = 0.03, .length = 0.01});
}

Score Searcher::redive() {
  const Draft base = run_->best().draft();
  const Draft found = diver_.redive(base);
  // Another worker may have improved other lines meanwhile.
  if (const auto both = merge_changes(run_->problem(), base, found, run_->best().draft())) {
    run_->offer(*both, worker_);
  }
  return hand_in(found);
}

}  // namespace hopt
