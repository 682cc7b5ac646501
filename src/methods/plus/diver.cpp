#include "methods/plus/diver.hpp"

#include <cmath>
#include <numeric>

namespace hopt {
namespace {

// Steps and pressures are shares of the mean cost of a job. Steps stay large, because prices that
// keep moving lead the lines to schedules that steady ones would not.
constexpr double first_ever_step = 0.15;
constexpr double first_step_again = 0.07;
constexpr double last_step = 0.04;
constexpr double first_pressure = 0.06;
constexpr double last_pressure = 0.5;
// The end of a dive is a steep squeeze, for the conflicts that are left.
constexpr double squeeze_from = 0.9;
constexpr double squeeze_pressure = 3;
double step_under(double pressure) { return 0.01 + 0.7 * pressure; }

// A dive should take this share of the budget, within these numbers of sweeps.
constexpr double dive_share = 0.06;
constexpr double least_sweeps = 1500;
constexpr double most_sweeps = 30'000;
// With fewer than this in the whole budget, annealing does better.
constexpr double fewest_useful_sweeps = 200;

constexpr double weight_of_duals = 0.3;
// Lines that come this close to a partition are worth recombining, at about this rating.
constexpr int few_conflicts = 8;
constexpr double near_fit_rating = 1.002;

double between(double from, double to, double progress) {
  return from * std::pow(to / from, progress);
}

double pressure_at(double progress) {
  if (progress < squeeze_from)
    return between(first_pressure, last_pressure, progress / squeeze_from);
  return between(last_pressure, squeeze_pressure, (progress - squeeze_from) / (1 - squeeze_from));
}

}  // namespace

Diver::Diver(Run& run, const Worker& worker, Pace& pace, ColumnPool& priced,
             ColumnPool& nearly_fitting)
    : run_(&run),
      pace_(&pace),
      priced_(&priced),
      nearly_fitting_(&nearly_fitting),
      random_(run.random_for(worker, 3)),
      all_lines_(run.problem().line_count()) {
  std::iota(all_lines_.begin(), all_lines_.end(), 0);
}

bool Diver::is_affordable() const { return sweep_share_ * fewest_useful_sweeps < 1; }

int Diver::sweep(std::span<int> lines, double pressure, double step) {
  pace_->count(std::min<std::int64_t>(std::ssize(lines), pace_->iterations_left()));
  return dive_->sweep(lines, pressure, step, pace_->stop_check());
}

void Diver::settle_prices(const Effort& effort, double first_step) {
  const Slice slice(*pace_, effort.share, effort.sweeps);
  const double began = pace_->used();
  // A single sweep can be slow by chance, as when the system suspends the thread.
  constexpr double trial_share = 0.03;
  for (int done = 0; slice.progress(done) < 1;) {
    const double progress = slice.progress(done);
    sweep(all_lines_, 0, between(first_step, last_step, progress));
    const double spent = pace_->used() - began;
    sweep_share_ = spent / ++done;
    if (spent > trial_share && !is_affordable()) break;
    if (progress < 0.5) continue;
    for (const int line : all_lines_) priced_->add(dive_->line(line).column(), -done);
  }
  prices_ = dive_->prices();
}

Draft Diver::press(std::span<int> lines, const Effort& effort) {
  // Lines that start as a partition need some sweeps to leave it.
  constexpr int loosening_sweeps = 20;
  const Slice slice(*pace_, effort.share, effort.sweeps);
  for (int done = 0; slice.progress(done) < 1; ++done) {
    const double pressure = pressure_at(std::min(slice.progress(done), 1.0));
    const int conflicts =
        sweep(lines, done < loosening_sweeps ? pressure / 3 : pressure, step_under(pressure));
    if (conflicts > few_conflicts) continue;
    const double rating = static_cast<double>(run_->best().score().cost) * near_fit_rating;
    for (const int line : lines) nearly_fitting_->add(dive_->line(line).column(), rating);
    if (conflicts == 0 && done >= loosening_sweeps) break;
  }
  return dive_->repaired(pace_->stop_check());
}

void Diver::follow(const Prices& duals) {
  constexpr int pricing_sweeps = 10;
  if (prices_.empty() || !is_affordable()) return;
  dive_->set_prices(std::vector<float>(duals.jobs.begin(), duals.jobs.end()));
  for (int done = 0; done < pricing_sweeps && !pace_->is_over(); ++done) {
    sweep(all_lines_, 0, 0);
    for (const int line : all_lines_) {
      const Column column = dive_->line(line).column();
      if (duals.reduced_cost(column) < 0) priced_->add(column, -most_sweeps);
    }
  }
  for (std::size_t job = 0; job < prices_.size(); ++job) {
    prices_[job] += static_cast<float>(weight_of_duals * (duals.jobs[job] - prices_[job]));
  }
}

std::optional<Draft> Diver::dive() {
  if (dive_) {
    dive_->set_prices(prices_);
    settle_prices({.share = 0.05, .sweeps = 150}, first_step_again);
  } else {
    Plan plan(run_->problem());
    plan.load(run_->best().draft());
    dive_.emplace(plan, Random(random_.next()));
    settle_prices({.share = 0.12, .sweeps = 800}, first_ever_step);
  }
  if (!is_affordable()) return std::nullopt;
  const double sweep_share = std::max(sweep_share_, 1e-12);
  const double sweeps = std::clamp(dive_share / sweep_share, least_sweeps, most_sweeps);
  // One long dive beats two short ones.
  const double share = 0.8 * (1 - pace_->used());
  const bool is_last = 2 * sweeps * sweep_share > share;
  return press(all_lines_, {share, is_last ? most_sweeps : sweeps});
}

std::vector<int> Diver::related_lines(const Draft& draft) {
  const Problem& problem = run_->problem();
  const int count =
      std::min(random_.between(4, std::max(10, problem.line_count() / 4)), problem.line_count());
  std::vector<int> lines{random_.below(problem.line_count())};
  for (int draw = 0; std::ssize(lines) < count && draw < 20 * count; ++draw) {
    const std::vector<int>& jobs = draft.lines[random_.pick(lines)];
    const int line = jobs.empty() ? random_.below(problem.line_count())
                                  : random_.pick(problem.lines_of(random_.pick(jobs)));
    if (std::find(lines.begin(), lines.end(), line) == lines.end()) lines.push_back(line);
  }
  return lines;
}

Draft Diver::redive(const Draft& draft) {
  std::vector<int> lines = related_lines(draft);
  dive_->set_lines(draft);
  dive_->set_prices(prices_);
  return press(lines, {.share = 0.05, .sweeps = 500});
}

}  // namespace hopt
