#include "methods/plus/planner.hpp"

#include <cmath>
#include <limits>

#include "methods/plus/searcher.hpp"

namespace hopt {
namespace {

using Kind = RoundOrder::Kind;

constexpr double first_part_jobs = 80;
constexpr double fewest_part_jobs = 40;
constexpr double part_growth = 1.15;
// Of all jobs. Larger parts are better left to the search on the whole problem.
constexpr double largest_part_share = 0.6;
constexpr int fewest_jobs_a_line = 10;
constexpr int fewest_whole_lines = 4;

// Shares of the budget. Annealing is given less where it would have few iterations for each job.
constexpr double opening_share = 0.9;
constexpr double annealing_share = 0.85;
constexpr double iterations_per_job_for_annealing = 100;
constexpr double annealing_round = 0.005;
constexpr double round_iterations_per_job = 2;
// Small parts keep all workers busy, but only large ones, and those of one line, let a job move
// far.
constexpr double annealed_size_range = 4;
constexpr double lone_line_chance = 0.5;
constexpr int fewest_annealed_jobs = 50;
constexpr int most_annealed_jobs = 300;
constexpr double later_whole_round = 0.25;
constexpr double first_round_on_parts = 0.01;
constexpr double longest_round_on_parts = 0.05;
constexpr double round_growth = 1.2;
constexpr int idle_rounds_allowed = 4;

constexpr double payoff_memory = 0.85;
// The least weight of a choice, where the best has 1.
constexpr double least_weight = 0.08;

template <std::size_t Count>
std::array<double, Count> weights_of(const std::array<Payoff, Count>& payoffs) {
  const auto rate = [](const Payoff& payoff) { return payoff.gain / (payoff.share + 1e-12); };
  double best = 0;
  for (const Payoff& payoff : payoffs) best = std::max(best, rate(payoff));
  std::array<double, Count> weights{};
  for (std::size_t index = 0; index < Count; ++index) {
    const bool is_known = best > 0 && payoffs[index].share > 0;
    weights[index] = is_known ? least_weight + std::pow(rate(payoffs[index]) / best, 2) : 1;
  }
  return weights;
}

/// So that no round is left with less than half of its share.
double or_all_that_is_left(double share, double left) {
  return left - share < share / 2 ? left : share;
}

void fade_and_add(Payoff& total, const Payoff& more) {
  total = {total.gain * payoff_memory + more.gain, total.share * payoff_memory + more.share};
}

}  // namespace

Planner::Planner(const Run& run, bool prefers_moves)
    : problem_(&run.problem()),
      workers_(run.worker_count()),
      best_(run.best().score()),
      prefers_moves_(prefers_moves),
      has_parts_(largest_part() >= fewest_part_jobs && !goes_without(run, "parts")),
      part_jobs_(std::clamp<double>(problem_->job_count() / static_cast<double>(workers_),
                                    fewest_part_jobs, first_part_jobs)),
      share_(first_round_on_parts) {}

int Planner::largest_part() const {
  return static_cast<int>(largest_part_share * problem_->job_count());
}

void Planner::plan_opening(const Pace& pace) {
  const int jobs = problem_->job_count();
  const bool is_searched_whole = Searcher::can_compare(*problem_, pace) ||
                                 Searcher::could_dive(*problem_, pace, workers_) || !prefers_moves_;
  const double iterations_per_job = workers_ / pace.share_of(jobs);
  opening_began_ = pace.used();
  const double for_annealing =
      annealing_share * std::min(iterations_per_job / iterations_per_job_for_annealing, 1.0);
  opening_ends_ = is_searched_whole ? opening_share : for_annealing;
  if (!has_parts_) opening_ends_ = 1;
  opens_by_annealing_ = has_parts_ && !is_searched_whole && problem_->is_separable() &&
                        jobs >= most_annealed_jobs &&
                        (workers_ > 1 || jobs > 2 * most_annealed_jobs);
}

void Planner::order_annealing(RoundOrder& order, const Pace& pace, Random& random) const {
  const int jobs = problem_->job_count();
  const double span = opening_ends_ - opening_began_;
  const double iterations_per_job = workers_ * span / pace.share_of(jobs);
  order.kind = Kind::annealing;
  const double fewest = std::clamp(jobs / workers_, fewest_annealed_jobs, most_annealed_jobs);
  const double most = std::min<double>(annealed_size_range * fewest, most_annealed_jobs);
  const auto size = static_cast<int>(fewest * std::pow(most / fewest, random.unit()));
  order.cut = random.chance(lone_line_chance) ? Cut{size, 1}
                                              : cut_of(random.chance(0.5) ? wide : tall, size);
  // A round must be long enough to repay cutting the schedule up and putting it together.
  const double own_jobs = static_cast<double>(jobs) / workers_;
  const double wanted = pace.share_of(round_iterations_per_job * std::max<double>(size, own_jobs));
  order.share =
      std::min(std::max(std::min(wanted, annealing_round), pace.share_of(own_jobs)), pace.left());
  const double left = std::max(opening_ends_ - pace.used() - order.share, 0.0) / span;
  order.heat = std::min(affordable_heat(iterations_per_job), 1.0) * left;
  order.temperature = temperature_;
  order.mean_cost = (1 + static_cast<double>(best_.cost)) / jobs;
}

void Planner::learn(const RoundOrder& order, const RoundReport& report, Cost before, Cost after) {
  best_.cost = after;
  const Cost gain = before - after;
  if (report.parts_annealed > 0)
    temperature_ = std::exp(report.sum_of_logs / report.parts_annealed);
  if (!report.prices.empty())
    prices_.resize(problem_->job_count(), std::numeric_limits<float>::quiet_NaN());
  for (const auto& [job, price] : report.prices) prices_[job] = price;
  if (order.kind != Kind::parts) {
    idle_rounds_ = 0;
    return;
  }
  // Gains dwindle, so each round's count as shares of its own, or the earliest would decide all.
  double promised = 1e-9;
  for (const Payoff& payoff : report.payoffs) promised += payoff.gain;
  for (int engine = 0; engine < engine_count; ++engine) {
    fade_and_add(by_engine_[engine], {report.payoffs[engine].gain / promised * order.share,
                                      report.payoffs[engine].share});
  }
  fade_and_add(by_shape_[shape_], {std::log1p(static_cast<double>(gain)), 1});
  share_ = std::min(share_ * round_growth, longest_round_on_parts);
  idle_rounds_ = gain > 0 ? 0 : idle_rounds_ + 1;
  if (gain == 0) part_jobs_ = std::min<double>(part_jobs_ * part_growth, largest_part());
}

Cut Planner::cut_of(Shape shape, int jobs) const {
  const int length = std::max(problem_->job_count() / problem_->line_count(), 1);
  if (shape == wide) return {jobs, std::max(jobs / std::min(length, fewest_jobs_a_line), 2)};
  if (!Diver::suits(*problem_)) return {jobs, 2};
  const int most_lines = std::max(problem_->line_count() / 2, 2);
  return {problem_->job_count(), std::min(std::max(jobs / length, fewest_whole_lines), most_lines)};
}

RoundOrder Planner::next_order(const Pace& pace, Random& random) {
  RoundOrder order{.number = ++rounds_};
  if (pace.is_over()) return order;
  if (rounds_ == 1) plan_opening(pace);
  const double left = pace.left();
  if (opens_by_annealing_ && pace.used() < opening_ends_) {
    order_annealing(order, pace, random);
    return order;
  }
  if (rounds_ == 1 && pace.used() < opening_ends_) {
    order.kind = Kind::whole;
    order.share = opening_ends_ - pace.used();
    return order;
  }
  if (!has_parts_ || (idle_rounds_ >= idle_rounds_allowed && left > longest_round_on_parts)) {
    order.kind = Kind::whole;
    order.share = or_all_that_is_left(later_whole_round, left);
    return order;
  }
  const auto shapes = weights_of(by_shape_);
  shape_ = random.unit() * (shapes[wide] + shapes[tall]) < shapes[wide] ? wide : tall;
  order.kind = Kind::parts;
  order.share = or_all_that_is_left(share_, left);
  order.cut = cut_of(shape_, std::max(std::min(static_cast<int>(part_jobs_), largest_part()), 1));
  order.weights = weights_of(by_engine_);
  order.prices = prices_;
  return order;
}

}  // namespace hopt
