#include "methods/plus/diver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hopt {
namespace {

// Steps and pressures are in PriceDive's units. Steps stay large, because prices that keep moving
// lead the lines to schedules that steady ones would not.
constexpr double first_ever_step = 0.15;
constexpr double first_step_again = 0.07;
constexpr double last_step = 0.035;
constexpr double least_step = 0.015;
constexpr double last_pressure = 0.4;
// The end of a dive is a steep rise, for the conflicts that are left.
constexpr double steep_from = 0.92;
constexpr double highest_pressure = 3;
// Over a whole dive, the logarithm of the pressure can stray by this to make the wanted conflicts.
constexpr double pressure_gain = 4;

struct Squeeze {
  double first_pressure = 0;
  double step_per_pressure = 0;
  double wanted_conflicts = 0;  ///< They should fall evenly from this share of the first ones.
};

constexpr Squeeze firm_squeeze{0.09, 0.25, 0.3};
// A price must move far before a job changes between being late and being on time. So with flat
// penalties, every second squeeze is of this sort.
constexpr Squeeze restless_squeeze{0.06, 0.55, 0.65};

// Of a dive's time, and at most so many sweeps.
constexpr double first_settling_share = 0.25;
constexpr double first_settling_sweeps = 800;
constexpr double later_settling_share = 0.07;
constexpr double later_settling_sweeps = 150;
constexpr double most_sweeps = 30'000;
constexpr double sweeps_of_a_redive = 500;
// Lines that start as a partition need some sweeps to leave it.
constexpr int loosening_sweeps = 20;
constexpr double loosened = 0.33;
// Lines from earlier in the settling are of no use to the master.
constexpr double pooled_from = 0.5;

constexpr double iterations_to_price_a_job = 0.33;
constexpr int longest_priced_line = 120;

constexpr int sweeps_at_the_duals = 10;
constexpr double weight_of_duals = 0.3;
// Lines that come this close to a partition are worth recombining, at about this rating.
constexpr int few_conflicts = 8;
constexpr double near_fit_rating = 1.002;
constexpr int fewest_lines_redived = 4;
constexpr int usual_most_lines_redived = 10;

double between(double from, double to, double progress) {
  return from * std::pow(to / from, progress);
}

double pressure_at(double progress, double first_pressure) {
  if (progress < steep_from) return between(first_pressure, last_pressure, progress / steep_from);
  return between(last_pressure, highest_pressure, (progress - steep_from) / (1 - steep_from));
}

}  // namespace

Diver::Diver(const Problem& problem, const Draft& draft, std::span<const float> prices,
             Random random, Pace& pace, Pools pools, const Crew& crew)
    : problem_(&problem),
      pace_(&pace),
      pools_(pools),
      random_(random),
      dive_(problem, draft, Random(random_.next()), crew),
      all_lines_(problem.line_count()),
      prices_(dive_.prices()),
      iterations_per_sweep_(iterations_for_a_sweep(problem)),
      best_cost_(draft.score.cost) {
  std::iota(all_lines_.begin(), all_lines_.end(), 0);
  std::size_t known = 0;
  for (std::size_t job = 0; job < prices.size(); ++job) {
    if (std::isnan(prices[job])) continue;
    prices_[job] = prices[job];
    ++known;
  }
  has_settled_ = 2 * known > prices_.size();
}

double Diver::iterations_for_a_sweep(const Problem& problem) {
  return iterations_to_price_a_job * (problem.job_count() + problem.line_count());
}

bool Diver::suits(const Problem& problem) {
  const auto jobs = problem.jobs();
  const bool has_choice =
      problem.line_count() > 1 ||
      std::any_of(jobs.begin(), jobs.end(), [](const JobData& job) { return !job.required; });
  return has_choice && problem.job_count() <= longest_priced_line * problem.line_count();
}

PriceDive::Sweep Diver::sweep(std::span<const int> lines, double pressure, double step,
                              double progress) {
  const double before = pace_->iterations();
  const PriceDive::Sweep result = dive_.sweep(lines, pressure, step, progress);
  if (lines.size() == all_lines_.size() && !pace_->meter().is_out()) {
    iterations_per_sweep_ = pace_->iterations() - before;
  }
  return result;
}

void Diver::pool(ColumnPool* columns, std::span<const int> lines, double rating) const {
  for (const int index : lines) {
    const LineState* line = dive_.line(index);
    if (columns != nullptr && line != nullptr)
      columns->add(index, line->cost(), line->jobs(), rating);
  }
}

// A crew must make the same sweeps, so these two loops follow only what the sweeps return.

void Diver::settle_prices(double share) {
  const Slice slice(*pace_, share * (has_settled_ ? later_settling_share : first_settling_share));
  const double sweeps = has_settled_ ? later_settling_sweeps : first_settling_sweeps;
  const double first_step = has_settled_ ? first_step_again : first_ever_step;
  dive_.set_prices(prices_);
  double progress = 0;
  for (int done = 0; progress < 1; ++done) {
    const double step = between(first_step, last_step, progress);
    progress = sweep(all_lines_, 0, step, std::max(slice.progress(), done / sweeps)).progress;
    if (progress > pooled_from) pool(pools_.priced, all_lines_, -done);
  }
  prices_ = dive_.prices();
  has_settled_ = true;
}

void Diver::squeeze(std::span<const int> lines, double share, double sweeps) {
  const Slice slice(*pace_, share);
  const auto [first_pressure, step_per_pressure, wanted_conflicts] =
      problem_->has_flat_penalties() && ++squeezes_ % 2 == 0 ? restless_squeeze : firm_squeeze;
  PriceDive::Sweep last;
  double factor = 1;
  int first_conflicts = 0;
  for (int done = 0; last.progress < 1 && (last.conflicts > 0 || done <= loosening_sweeps);
       ++done) {
    const double before = last.progress;
    const double pressure = factor * pressure_at(before, first_pressure);
    last =
        sweep(lines, done < loosening_sweeps ? loosened * pressure : pressure,
              least_step + step_per_pressure * pressure, std::max(slice.progress(), done / sweeps));
    if (done < loosening_sweeps) first_conflicts = std::max(first_conflicts, last.conflicts);
    const double wanted = wanted_conflicts * first_conflicts * (1 - before / steep_from);
    factor *= std::exp((last.conflicts > wanted ? pressure_gain : -pressure_gain) *
                       (last.progress - before));
    if (last.conflicts > few_conflicts) continue;
    pool(pools_.nearly_fitting, lines, static_cast<double>(best_cost_) * near_fit_rating);
  }
}

Draft Diver::surface() {
  Draft draft = dive_.repaired(pace_->stop_check());
  best_cost_ = std::min(best_cost_, draft.score.cost);
  return draft;
}

void Diver::follow(const Prices& duals) {
  dive_.set_prices(std::vector<float>(duals.jobs.begin(), duals.jobs.end()));
  for (int done = 0; done < sweeps_at_the_duals && !pace_->is_over(); ++done) {
    sweep(all_lines_, 0, 0, 0);
    for (const int line : all_lines_) {
      const Column column = dive_.line(line)->column();
      if (duals.reduced_cost(column) < 0) pools_.priced->add(column, -most_sweeps);
    }
  }
  for (std::size_t job = 0; job < prices_.size(); ++job) {
    prices_[job] += static_cast<float>(weight_of_duals * (duals.jobs[job] - prices_[job]));
  }
}

Draft Diver::dive(double share) {
  const double began = pace_->used();
  share = std::min(share, pace_->left());
  settle_prices(share);
  squeeze(all_lines_, share - (pace_->used() - began), most_sweeps);
  return surface();
}

std::vector<int> Diver::related_lines(const Draft& draft) {
  const int all = problem_->line_count();
  const int count = std::min(
      random_.between(fewest_lines_redived, std::max(usual_most_lines_redived, all / 4)), all);
  std::vector<int> lines{random_.below(all)};
  for (int draw = 0; std::ssize(lines) < count && draw < 20 * count; ++draw) {
    const std::vector<int>& jobs = draft.lines[random_.pick(lines)];
    const int line =
        jobs.empty() ? random_.below(all) : random_.pick(problem_->lines_of(random_.pick(jobs)));
    if (std::find(lines.begin(), lines.end(), line) == lines.end()) lines.push_back(line);
  }
  return lines;
}

Draft Diver::redive(const Draft& draft, double share) {
  std::vector<int> lines = related_lines(draft);
  best_cost_ = std::min(best_cost_, draft.score.cost);
  dive_.set_lines(draft);
  dive_.set_prices(prices_);
  squeeze(lines, share, sweeps_of_a_redive);
  return surface();
}

}  // namespace hopt
