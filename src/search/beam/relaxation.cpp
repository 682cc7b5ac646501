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

// Lines share a relaxation if their durations differ by at most this share in all.
constexpr double alike_within = 0.02;
constexpr int most_kinds_compared = 8;

bool are_nearly_alike(const Problem& problem, int line, int other) {
  const LineData& data = problem.line(line);
  const LineRules& rules = problem.rules(other);
  if (data.rules.setups != rules.setups || data.rules.setup_costs != rules.setup_costs ||
      data.rules.job_costs != rules.job_costs)
    return false;
  double difference = 0;
  for (const int job : data.jobs) {
    difference +=
        std::abs(static_cast<double>(problem.duration(job, line) - problem.duration(job, other)));
    if (difference >
        alike_within * problem.typical_duration() * static_cast<double>(data.jobs.size()))
      return false;
  }
  return data.jobs.size() == problem.line(other).jobs.size();
}

/// Lines that stand for all. Sets `kind_of`, by line, to an index into them.
std::vector<int> model_lines(const Problem& problem, std::vector<int>& kind_of) {
  std::vector<int> models;
  for (int line = 0; line < problem.line_count(); ++line) {
    const auto model = std::ranges::find_if(models, [&](int each) {
      return problem.line(each).kind == problem.line(line).kind ||
             (std::ssize(models) <= most_kinds_compared && are_nearly_alike(problem, line, each));
    });
    kind_of.push_back(static_cast<int>(model - models.begin()));
    if (model == models.end()) models.push_back(line);
  }
  return models;
}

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
  for (const int line : model_lines(*problem_, kind_of_))
    kinds_.emplace_back(*problem_, line, grid_);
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
    Cost arcs = 0;
    for (int position = 0; position < line.size(); ++position)
      arcs += line.rules().arc_cost(line.at(position - 1).family, line.at(position).job);
    for (int position = 0; position < line.size(); ++position) {
      const Visit& visit = line.at(position);
      const JobData& data = problem_->job(visit.job);
      const double rate =
          time_price + static_cast<double>(line.last().weight_sum - visit.weight_sum);
      const double price = static_cast<double>(data.lateness_cost(visit.end)) +
                           static_cast<double>(arcs) / line.size() + rate * time_of(line, position);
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
  std::vector<int> kind_of;
  for (const int line : model_lines(problem, kind_of)) {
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

int TimedRelaxation::kind_count(const Problem& problem) {
  std::vector<int> kind_of;
  return static_cast<int>(model_lines(problem, kind_of).size());
}

double TimedRelaxation::table_size(const Problem& problem, double cells_per_job) {
  const double cells = cells_per_job * problem.job_count() / problem.line_count();
  return cells * problem.job_count() * kind_count(problem);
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

void TimedRelaxation::tighten(double step, Random& random, Meter& meter) {
  step *= unit();
  std::vector<int> visits(problem_->job_count());
  for (int count = 0; count < walks * problem_->line_count() && !meter.is_out(); ++count) {
    const int line = count % problem_->line_count();
    meter.spend(of_line(line).walk(line, prices_, static_cast<float>(noise_per_step * step), visits,
                                   random));
  }
  if (!meter.is_out()) move_prices(visits, static_cast<float>(step));
  solve(meter);
}

}  // namespace hopt
