#include "methods/plus/searcher.hpp"

#include <cmath>
#include <numeric>

#include "methods/stream.hpp"

namespace hopt {
namespace {

const int columns_per_task = 1500;

double between(double from, double to, double progress) {
  return from * std::pow(to / from, progress);
}

}  // namespace

Searcher::Searcher(Run& run, const Worker& worker, Board& board, Pace& pace, const Budget& budget)
    : run_(&run),
      worker_(worker),
      board_(&board),
      pace_(&pace),
      out_of_time_(budget.stop_check(run)),
      random_(run.random_for(worker, 1)),
      annealer_(run.problem(), run.random_for(worker), out_of_time_),
      all_lines_(run.problem().line_count()),
      scheduled_(run.problem(), columns_per_task),
      priced_(run.problem(), columns_per_task) {
  std::iota(all_lines_.begin(), all_lines_.end(), 0);
}

bool Searcher::can_dive() const { return run_->problem().line_count() > 1; }

void Searcher::hand_in() {
  board_->submit(scheduled_.entries(), priced_.columns());
  scheduled_.clear();
  priced_.clear();
}

Score Searcher::finish(const Cooling& cooling) {
  scheduled_.add(annealer_.plan());
  cool(annealer_, cooling, *run_, worker_, *pace_, &scheduled_);
  Plan best(run_->problem());
  best.load(annealer_.best());
  scheduled_.add(best);
  hand_in();
  return best.score();
}

void Searcher::quench() {
  annealer_.start_from(run_->best().draft());
  finish({.heat = 0.5, .share = 0.02, .length = 0.005});
}

Score Searcher::run_swo() {
  if (!swo_)
    swo_.emplace(run_->problem(), swo_settings(run_->settings()), run_->random_for(worker_, 2));
  if (run_->settings().is("dual_priorities", "on") && !settled_prices_.empty()) {
    swo_->guide(std::vector<double>(settled_prices_.begin(), settled_prices_.end()));
  }
  const Slice slice(*pace_, 0.004, 200);
  Score best;
  for (int done = 0; slice.progress(done) < 1; ++done) {
    const Plan& plan = swo_->iterate(out_of_time_);
    pace_->count(1);
    scheduled_.add(plan);
    run_->offer(plan, worker_);
    best = std::min(best, plan.score());
  }
  hand_in();
  return best;
}

Score Searcher::anneal() {
  annealer_.start_afresh();
  return finish({.heat = 1, .share = annealer_.is_deep() ? 0.25 : 0.05});
}

Score Searcher::reheat() {
  annealer_.start_from(run_->best().draft());
  return finish({.heat = random_.uniform(0.4, 0.85),
                 .share = annealer_.is_deep() ? 0.1 : 0.02,
                 .length = annealer_.is_deep() ? 0.5 : 0.1});
}

int Searcher::sweep(std::span<int> lines, double pressure, double step) {
  pace_->count(std::min<std::int64_t>(std::ssize(lines), pace_->iterations_left()));
  return dive_->sweep(lines, pressure, step, out_of_time_);
}

void Searcher::settle_prices(double share, int sweeps, double first_step) {
  const Slice slice(*pace_, share, sweeps);
  const double began = pace_->used();
  int done = 0;
  for (double progress = 0; (progress = slice.progress(done)) < 1; ++done) {
    sweep(all_lines_, 0, between(first_step, 0.01, progress));
    if (progress > 0.5)
      for (const int line : all_lines_) priced_.add(dive_->line(line).column(), -done);
  }
  settled_prices_ = dive_->prices();
  sweep_share_ = (pace_->used() - began) / std::max(done, 1);
}

void Searcher::price_master_duals() {
  const Prices duals = board_->newer_prices(master_version_);
  if (duals.empty()) return;
  for (std::size_t job = 0; job < duals.jobs.size(); ++job) {
    settled_prices_[job] += 0.3 * (duals.jobs[job] - settled_prices_[job]);
  }
}

void Searcher::press(std::span<int> lines, double first_pressure, double share, int sweeps) {
  const Slice slice(*pace_, share, sweeps);
  // Conflicts that outlast the slice get a short, steep squeeze.
  const double last_pressure = 0.4;
  double pressure = first_pressure;
  int conflicts = 1;
  int done = 0;
  for (double progress = 0; conflicts > 0 && (progress = slice.progress(done)) < 1; ++done) {
    const double knee = 0.8;
    pressure = progress < knee ? between(first_pressure, last_pressure, progress / knee)
                               : between(last_pressure, 3, (progress - knee) / (1 - knee));
    conflicts = sweep(lines, pressure, 0.01 + 0.4 * pressure);
    if (conflicts <= 8)
      for (const int line : lines)
        scheduled_.add(dive_->line(line).column(), run_->best().score().cost * 1.002);
  }
  annealer_.start_from(dive_->repaired(out_of_time_));
}

Score Searcher::dive() {
  if (!dive_) {
    Plan plan(run_->problem());
    plan.load(run_->best().draft());
    dive_.emplace(plan, run_->random_for(worker_, 3));
    settle_prices(0.2, 300, 0.1);
  } else {
    price_master_duals();
    dive_->set_prices(settled_prices_);
    settle_prices(0.05, 60, 0.02);
  }
  const double sweeps = std::clamp(0.06 / sweep_share_, 300.0, 3000.0);
  const double left = 1 - pace_->used();
  const bool last = sweeps * sweep_share_ > left * 0.35;
  press(all_lines_, 0.03, left * 0.8, last ? std::max(sweeps, left * 0.7 / sweep_share_) : sweeps);
  ++dives_;
  return finish({.heat = 0.4, .share = last ? left * 0.15 : 0.1, .length = 0.01 * (last ? 10 : 1)});
}

Score Searcher::redive() {
  if (!dive_) return {};
  const Problem& problem = run_->problem();
  const Draft best = run_->best().draft();
  const int count = std::min<int>(random_.between(4, 9), problem.line_count());
  std::vector<int> lines{random_.below(problem.line_count())};
  for (int draw = 0; std::ssize(lines) < count && draw < 1000; ++draw) {
    const std::vector<int>& jobs = best.lines[random_.pick(lines)];
    const int line = jobs.empty() ? random_.below(problem.line_count())
                                  : random_.pick(problem.lines_of(random_.pick(jobs)));
    if (std::find(lines.begin(), lines.end(), line) == lines.end()) lines.push_back(line);
  }
  dive_->set_lines(best);
  dive_->set_prices(settled_prices_);
  press(lines, 0.03, 0.05, 200);
  return finish({.heat = 0.4, .share = 0.01, .length = 0.003});
}

}  // namespace hopt
