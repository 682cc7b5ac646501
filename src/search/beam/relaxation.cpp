#include "search/beam/relaxation.hpp"

#include <cassert>
#include <cmath>
#include <numeric>

namespace hopt {
namespace {

// Beyond the guide's end: this share of its length, and so many jobs.
constexpr double horizon_margin = 0.05;
constexpr double jobs_of_margin = 2;
// Time is first priced at what the guide's optional jobs earn by it, at this quantile.
constexpr double earning_quantile = 0.2;

// The walks stray from the best path by about this many steps of the prices. That smooths the dual.
constexpr double noise_per_step = 2.5;
constexpr int walks = 8;
// A price moves by these many steps for each visit that its job has lacked: of late, and just now.
constexpr float steps_per_trend = 2;
constexpr float steps_per_lack = 0.6F;
constexpr float trend_memory = 0.8F;
// A path that circles on a few jobs would otherwise ruin their prices.
constexpr float most_excess = 10;
constexpr float fastest_levelling = 0.02F;

CellGrid grid_for(const Plan& guide, double cells_per_job) {
  const Problem& problem = guide.problem();
  const Time origin = problem.time_origin();
  Time end = origin;
  for (const LineState& line : guide.lines()) end = std::max(end, line.finish());
  const auto length = static_cast<double>(end - origin) + problem.typical_duration();
  const double pitch =
      length / (1 + double(problem.job_count() - guide.left_out_count()) / problem.line_count());
  return {origin, end + static_cast<Time>(horizon_margin * length + jobs_of_margin * pitch),
          std::max<Time>(static_cast<Time>(pitch / cells_per_job), 1)};
}

}  // namespace

TimedRelaxation::TimedRelaxation(const Plan& guide, double cells_per_job)
    : problem_(&guide.problem()),
      grid_(grid_for(guide, cells_per_job)),
      trends_(problem_->job_count()),
      level_(fastest_levelling) {
  assert(problem_->is_separable());
  for (int line = 0; line < problem_->line_count(); ++line) {
    const int first_alike = problem_->line(line).kind;
    if (first_alike == line) kinds_.emplace_back(*problem_, line, grid_);
    kind_of_.push_back(first_alike == line ? static_cast<int>(kinds_.size()) - 1
                                           : kind_of_[first_alike]);
  }
  estimate_prices(guide);
}

void TimedRelaxation::estimate_prices(const Plan& guide) {
  const auto time_of = [](const LineState& line, int position) {
    return static_cast<double>(line.at(position).end - line.at(position).start + 1) +
           static_cast<double>(line.last().setup_sum) / line.size();
  };
  std::vector<double> earnings;
  double total = 1;
  for (const LineState& line : guide.lines()) {
    total += static_cast<double>(line.cost());
    for (int position = 0; position < line.size(); ++position) {
      const JobData& job = problem_->job(line.at(position).job);
      if (!job.required)
        earnings.push_back(static_cast<double>(job.omission_cost) / time_of(line, position));
    }
  }
  std::sort(earnings.begin(), earnings.end());
  const double time_price =
      earnings.empty() || guide.left_out_count() == 0
          ? 0
          : earnings[static_cast<std::size_t>(earning_quantile * double(earnings.size()))];
  mean_cost_ = total / problem_->job_count();
  prices_.assign(problem_->job_count(), 0);
  for (int job = 0; job < problem_->job_count(); ++job) {
    const JobData& data = problem_->job(job);
    prices_[job] = static_cast<float>(data.required ? mean_cost_ : double(data.omission_cost));
  }
  for (const LineState& line : guide.lines()) {
    for (int position = 0; position < line.size(); ++position) {
      const Visit& visit = line.at(position);
      const JobData& data = problem_->job(visit.job);
      const double rate =
          time_price + static_cast<double>(line.last().weight_sum - visit.weight_sum);
      const double price =
          static_cast<double>(data.lateness_cost(visit.end)) +
          static_cast<double>(problem_->setup_weight() * line.last().setup_sum) / line.size() +
          rate * time_of(line, position);
      prices_[visit.job] = static_cast<float>(std::min(price, double(data.omission_cost)));
    }
  }
}

double TimedRelaxation::work_of_a_step(const Problem& problem, double cells_per_job) {
  // A block of cells takes in the jobs whose windows hold it.
  const double blocks = cells_per_job / block_cells * problem.job_count() / problem.line_count();
  Time last_release = problem.time_origin();
  for (const JobData& job : problem.jobs()) last_release = std::max(last_release, job.release);
  const double length =
      std::max(static_cast<double>(last_release - problem.time_origin()),
               problem.typical_duration() * problem.job_count() / problem.line_count());
  double work = 0;
  for (int line = 0; line < problem.line_count(); ++line) {
    if (problem.line(line).kind != line) continue;
    double open = 0;
    for (const int index : problem.line(line).jobs) {
      const JobData& job = problem.job(index);
      const Time release = std::max(job.release, problem.time_origin());
      const double before =
          job.deadline < never ? 0 : static_cast<double>(release - problem.time_origin());
      open += std::clamp(
          std::min(static_cast<double>(job.deadline - release), length - before) / length, 0.0,
          1.0);
    }
    work += blocks * CostToGo::work_of_a_block(open);
  }
  return work;
}

double TimedRelaxation::unit() const {
  return std::max(std::accumulate(prices_.begin(), prices_.end(), 0.0) / problem_->job_count(),
                  mean_cost_);
}

void TimedRelaxation::solve(Meter& meter) {
  for (CostToGo& kind : kinds_) kind.solve(prices_, meter);
}

void TimedRelaxation::move_prices(std::span<const int> visits, float step) {
  const auto cap = [&](int job) { return static_cast<float>(problem_->job(job).omission_cost); };
  const auto lack = [&](int job) {
    return std::max(1 - static_cast<float>(visits[job]) / walks, -most_excess);
  };
  const auto is_rejected = [&](int job) { return lack(job) > 0 && prices_[job] >= cap(job); };
  float slope = 0;
  for (int job = 0; job < problem_->job_count(); ++job)
    slope += is_rejected(job) ? 0 : lack(job) * prices_[job];
  const float growth = level_.growth(slope);
  for (int job = 0; job < problem_->job_count(); ++job) {
    float& trend = trends_[job];
    trend = is_rejected(job) ? 0 : trend_memory * trend + (1 - trend_memory) * lack(job);
    if (is_rejected(job)) continue;
    const float change = step * (steps_per_trend * trend + steps_per_lack * lack(job));
    prices_[job] = std::min(prices_[job] * growth + change, cap(job));
  }
}

void TimedRelaxation::tighten(const Steps& steps, Random& random, Meter& meter) {
  std::vector<int> visits;
  solve(meter);
  for (int done = 0; done < steps.count && !meter.is_out(); ++done) {
    const double progress = static_cast<double>(done) / steps.count;
    const double step = unit() * steps.first * std::pow(steps.last / steps.first, progress);
    visits.assign(problem_->job_count(), 0);
    for (int count = 0; count < walks * problem_->line_count() && !meter.is_out(); ++count) {
      const int line = count % problem_->line_count();
      meter.spend(of_line(line).walk(line, prices_, static_cast<float>(noise_per_step * step),
                                     visits, random));
    }
    if (!meter.is_out()) move_prices(visits, static_cast<float>(step));
    solve(meter);
  }
}

}  // namespace hopt
