#include "pricing/heuristic/price_dive.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "search/constructor.hpp"

namespace hopt {
namespace {

// Where lateness accrues, a job's price is many times its own cost, since it delays all behind it.
constexpr double unit_per_mean_price = 0.3;
// A job that is far dearer than the rest has a unit of its own.
constexpr double unit_per_own_price = 0.15;
// The unit follows the lines' cost at this rate, as a poor guide would make all steps too large.
constexpr double following = 0.1;
// Most of what a job costs on its line it would cost on the next best too, so that is discounted.
constexpr double discount_on_line_costs = 0.75;
constexpr float fastest_levelling = 0.04F;
// Taking a job out tells its price, unless that reaches this many jobs; its rates then stand for
// it.
constexpr int longest_walk = 400;
// About this many lines of a crew are offered a lacking job in a sweep, or else all of one worker.
constexpr double lines_offered = 3;
// Towards the end of a dive, the price of a job that stays lacking rises ever faster: inserting it
// afterwards would cost far more. With more conflicts, the jobs would only outbid each other.
constexpr int endgame_conflicts_per_line = 3;
constexpr float urgency_growth = 1.4F;
constexpr float most_urgency = 20;
// Prices say too little of what a conflict will cost in the end.
constexpr float doubt_of_a_price = 0.15F;
constexpr int work_to_repair_a_job = 10;
constexpr double steps_of_a_share = 1e5;

}  // namespace

PriceDive::PriceDive(const Problem& problem, const Draft& draft, Random random, Crew crew)
    : problem_(&problem),
      crew_(std::move(crew)),
      level_(fastest_levelling),
      sizes_(problem.job_count()),
      urgency_(problem.job_count(), 1) {
  assert(problem.is_separable());
  const std::uint64_t seed = random.next();
  for (int thread = 0; thread < std::ssize(crew_.meters); ++thread) {
    pricers_.push_back({HeuristicPricer(problem), Random(seed, crew_.first + thread),
                        std::vector<float>(problem.job_count())});
  }
  cover_.assign(problem.job_count(), 0);
  for (int index = 0; index < problem.line_count(); ++index) {
    if (line(index) != nullptr)
      pricers_[owner_of(index)].heuristic.start_from(index, draft.lines[index]);
    for (const int job : draft.lines[index]) ++cover_[job];
  }
  estimate_prices(draft);
}

void PriceDive::estimate_prices(const Draft& draft) {
  const Problem& problem = *problem_;
  const HeuristicPricer& pricer = pricers_.front().heuristic;
  double total = 1;
  for (int line = 0; line < problem.line_count(); ++line) {
    pricers_.front().heuristic.start_from(line, draft.lines[line]);
    total += static_cast<double>(pricer.line(line).last().cost_sum);
  }
  for (int job = 0; job < problem.job_count(); ++job) {
    const JobData& data = problem.job(job);
    if (cover_[job] == 0 && !data.required) total += static_cast<double>(data.omission_cost);
  }
  mean_cost_ = guide_mean_cost_ = total / problem.job_count();
  prices_.assign(problem.job_count(), static_cast<float>(mean_cost_));
  for (int index = 0; index < problem.line_count(); ++index) {
    const LineState& line = pricer.line(index);
    for (int position = 0; position < line.size(); ++position) {
      const Visit& visit = line.at(position);
      unit_scale_ -=
          discount_on_line_costs * static_cast<double>(line.rules().job_cost(visit.job)) / total;
      const Cost own = visit.cost_sum - line.at(position - 1).cost_sum;
      const Cost saved =
          line.size() - position < longest_walk ? line.cost() - line.cost_without(position) : own;
      const double price =
          std::max((mean_cost_ + static_cast<double>(own)) / 2, static_cast<double>(saved));
      prices_[visit.job] = static_cast<float>(
          std::min(price, static_cast<double>(problem.job(visit.job).omission_cost)));
    }
  }
}

const LineState* PriceDive::line(int line) const {
  const int thread = owner_of(line);
  return thread >= 0 && thread < std::ssize(pricers_) ? &pricers_[thread].heuristic.line(line)
                                                      : nullptr;
}

/// Workers that all took up a lacking job at once, or all gave up a shared one, would do so in
/// turns for ever. So by lots that all draw alike, a job looks taken to most, and their own to one
/// holder.
void PriceDive::share_out_conflicts(int index) {
  const int worker = crew_.first + index;
  std::vector<int>& cover = pricers_[index].cover;
  const auto lot = [&](int job, int other) {
    return Random(job + (std::uint64_t{sweeps_} << 32U), other + 1);
  };
  for (int job = 0; job < problem_->job_count(); ++job) {
    const std::span<const int> lines = problem_->lines_of(job);
    if (cover_[job] > 0 || lines.empty() || lot(job, -1).pick(lines) % crew_.size == worker)
      continue;
    const double chance =
        (lines_offered - 1) / static_cast<double>(lines.size()) - 1.0 / crew_.size;
    cover[job] = lot(job, worker).chance(chance) ? 0 : 1;
  }
  for (int line = worker; line < problem_->line_count(); line += crew_.size) {
    for (const int job : pricers_[index].heuristic.line(line).jobs()) {
      if (cover_[job] < 2) continue;
      const int rival = holders_[job] - line;
      const bool keeps = cover_[job] == 2 ? lot(job, line).next() < lot(job, rival).next()
                                          : lot(job, line).below(cover_[job]) == 0;
      const bool is_own_affair = cover_[job] == 2 && rival % crew_.size == worker;
      if (keeps && !is_own_affair) cover[job] = 1;
    }
  }
}

void PriceDive::price_lines(int index, float pressure) {
  Pricer& own = pricers_[index];
  Meter& meter = *crew_.meters[index];
  own.cover = cover_;
  if (crew_.size > 1) share_out_conflicts(index);
  own.lines.clear();
  for (int line = crew_.first + index; line < problem_->line_count(); line += crew_.size) {
    own.lines.push_back(line);
  }
  own.random.shuffle(own.lines);
  for (const int line : own.lines) {
    if (meter.is_out()) break;
    own.lacking.clear();
    for (const int job : problem_->line(line).jobs) {
      if (own.cover[job] == 0 &&
          prices_[job] + pressure < static_cast<float>(problem_->job(job).omission_cost))
        own.lacking.push_back(job);
    }
    for (const int job : own.heuristic.line(line).jobs()) --own.cover[job];
    for (const int job : problem_->line(line).jobs) {
      // No job is worth more than it costs to leave it out.
      const auto omission = static_cast<float>(problem_->job(job).omission_cost);
      own.prizes[job] = own.cover[job] > 0
                            ? prices_[job] - pressure * sizes_[job]
                            : std::min(prices_[job] + pressure * sizes_[job], omission);
    }
    meter.spend(own.heuristic.improve(line, own.prizes, own.random, own.lacking));
    for (const int job : own.heuristic.line(line).jobs()) ++own.cover[job];
  }
  meter.spend(problem_->job_count());
}

/// The processes' progress and costs travel with the counts. Returns the mean progress, or 1 once
/// any is done.
double PriceDive::count_cover(double progress) {
  const std::ptrdiff_t jobs = problem_->job_count();
  counts_.assign(2 * jobs, 0);
  double cost = 0;
  for (int index = 0; index < problem_->line_count(); ++index) {
    if (line(index) == nullptr) continue;
    cost += static_cast<double>(line(index)->last().cost_sum) / static_cast<double>(jobs);
    for (const int job : line(index)->jobs()) {
      ++counts_[job];
      counts_[jobs + job] += index;
    }
  }
  const auto in_steps = [](double share) {
    return static_cast<int>(std::min(share, 1.0) * steps_of_a_share);
  };
  counts_.insert(counts_.end(),
                 {1, progress >= 1 ? 1 : 0, in_steps(progress), in_steps(cost / mean_cost_ / 2)});
  crew_.sum(counts_);
  cover_.assign(counts_.begin(), counts_.begin() + jobs);
  holders_.assign(counts_.begin() + jobs, counts_.begin() + 2 * jobs);
  const auto [processes, done, steps] =
      std::tuple(counts_[2 * jobs], counts_[2 * jobs + 1], counts_[2 * jobs + 2]);
  follow_cost(2 * mean_cost_ * counts_.back() / steps_of_a_share);
  return done > 0 ? 1 : steps / steps_of_a_share / processes;
}

void PriceDive::follow_cost(double mean_cost) {
  const int jobs = problem_->job_count();
  for (int job = 0; job < jobs; ++job)
    mean_cost += cover_[job] == 0 ? std::max(prices_[job], 0.0F) / static_cast<float>(jobs) : 0;
  mean_cost_ = std::min(std::lerp(mean_cost_, mean_cost + 1.0 / jobs, following), guide_mean_cost_);
}

PriceDive::Sweep PriceDive::sweep(double pressure, double step, double progress) {
  ++sweeps_;
  const double mean_price =
      std::accumulate(prices_.begin(), prices_.end(), 0.0) / problem_->job_count();
  const double unit = unit_scale_ * std::max(mean_cost_, unit_per_mean_price * mean_price);
  const auto size_per_price = static_cast<float>(unit_per_own_price * unit_scale_ / unit);
  for (std::size_t job = 0; job < prices_.size(); ++job)
    sizes_[job] = std::max(size_per_price * prices_[job], 1.0F);
  pressure_ = static_cast<float>(pressure * unit);
  crew_.in_parallel([&](int thread) { price_lines(thread, pressure_); });
  progress = count_cover(progress);
  return {move_prices(pressure_, static_cast<float>(step * unit)), progress};
}

int PriceDive::move_prices(float pressure, float step) {
  const bool is_endgame =
      pressure > 0 && conflicts_ <= endgame_conflicts_per_line * problem_->line_count();
  int conflicts = 0;
  float slope = 0;
  for (int job = 0; job < problem_->job_count(); ++job) {
    const auto omission = static_cast<float>(problem_->job(job).omission_cost);
    const bool rejected = cover_[job] == 0 && prices_[job] + pressure * sizes_[job] >= omission;
    const bool lacks = cover_[job] == 0 && problem_->job(job).required && is_endgame;
    const float urgency = std::exchange(
        urgency_[job], lacks ? std::min(urgency_[job] * urgency_growth, most_urgency) : 1);
    if (cover_[job] == 1 || rejected || problem_->lines_of(job).empty()) continue;
    ++conflicts;
    const auto lack = static_cast<float>(1 - cover_[job]);
    slope += lack * prices_[job];
    prices_[job] += step * sizes_[job] * lack * (lack > 0 ? urgency : 1);
  }
  const float growth = step > 0 ? level_.growth(slope) : 1;
  for (int job = 0; job < problem_->job_count(); ++job) {
    prices_[job] =
        std::min(prices_[job] * growth, static_cast<float>(problem_->job(job).omission_cost));
  }
  return conflicts_ = conflicts;
}

Draft PriceDive::lines() const {
  const int count = problem_->line_count();
  std::vector<int> ends(count);
  for (int index = 0; index < count; ++index)
    ends[index] = line(index) != nullptr ? line(index)->size() : 0;
  crew_.sum(ends);
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<int> all(ends.back());
  for (int index = 0; index < count; ++index) {
    if (line(index) == nullptr) continue;
    std::copy_backward(line(index)->jobs().begin(), line(index)->jobs().end(),
                       all.begin() + ends[index]);
  }
  crew_.sum(all);
  Draft draft;
  for (int index = 0; index < count; ++index) {
    draft.lines.emplace_back(all.begin() + (index == 0 ? 0 : ends[index - 1]),
                             all.begin() + ends[index]);
  }
  return draft;
}

double PriceDive::relaxed_cost() const {
  const Draft draft = lines();
  double cost = 0;
  for (int line = 0; line < problem_->line_count(); ++line)
    cost += static_cast<double>(sequence_cost(*problem_, line, draft.lines[line]));
  for (int job = 0; job < problem_->job_count(); ++job) {
    const auto omission = static_cast<float>(problem_->job(job).omission_cost);
    const float doubt = doubt_of_a_price * std::abs(prices_[job]);
    cost += cover_[job] == 0 ? std::min(prices_[job] + pressure_ + doubt, omission)
                             : (prices_[job] - doubt) * static_cast<float>(1 - cover_[job]);
  }
  return cost;
}

Draft PriceDive::repaired(const StopCheck& should_stop) {
  Plan plan(*problem_);
  Draft draft = lines();
  for (int index = 0; index < problem_->line_count(); ++index) {
    std::erase_if(draft.lines[index], [&](int job) { return plan.is_placed(job); });
    plan.assign(index, draft.lines[index]);
  }
  Constructor(*problem_).insert_all(plan, jobs_by_urgency(*problem_), pricers_.front().random,
                                    should_stop);
  crew_.meters.front()->spend(Meter::per_iteration + work_to_repair_a_job * problem_->job_count());
  return plan.draft();
}

}  // namespace hopt
