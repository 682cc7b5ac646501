#include "master/volume.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hopt {
namespace {

// The weight of the latest choice in the direction in which prices move.
constexpr double recency = 0.3;
constexpr int no_column = -1;

/// By line: its column of least cost less prices, if that is negative. Sets the lines' prices.
void choose_columns(std::span<const Column> columns, Prices& prices, std::vector<int>& chosen) {
  std::fill(chosen.begin(), chosen.end(), no_column);
  std::fill(prices.lines.begin(), prices.lines.end(), 0);
  for (int index = 0; index < std::ssize(columns); ++index) {
    const double reduced_cost = prices.reduced_cost(columns[index]);
    if (reduced_cost >= 0) continue;
    prices.lines[columns[index].line] += reduced_cost;
    chosen[columns[index].line] = index;
  }
}

/// By job: 1 if some column has it.
std::vector<double> demands(const Problem& problem, std::span<const Column> columns) {
  std::vector<double> demand(problem.job_count());
  for (const Column& column : columns) {
    for (const int job : column.jobs) demand[job] = 1;
  }
  return demand;
}

}  // namespace

std::vector<double> estimate_covering(const Problem& problem, std::span<const Column> columns,
                                      Prices& prices, const VolumeEffort& effort,
                                      const StopCheck& should_stop) {
  const int jobs = problem.job_count();
  const std::vector<double> demand = demands(problem, columns);
  const double mean_price = std::accumulate(prices.jobs.begin(), prices.jobs.end(), 1.0) / jobs;
  std::vector<double> values(columns.size());
  std::vector<double> shortfall(jobs);
  std::vector<int> chosen(problem.line_count());
  for (int done = 0;; ++done) {
    choose_columns(columns, prices, chosen);
    if (done == effort.steps || (should_stop && should_stop())) return values;
    const double progress = (done + 0.5) / effort.steps;
    for (int job = 0; job < jobs; ++job) shortfall[job] += recency * (demand[job] - shortfall[job]);
    for (const int index : chosen) {
      if (index == no_column) continue;
      values[index] += 2 * progress / effort.steps;  // Later choices count for more.
      for (const int job : columns[index].jobs) shortfall[job] -= recency;
    }
    const double step =
        mean_price * std::lerp(effort.first_step, effort.last_step, std::sqrt(progress));
    for (int job = 0; job < jobs; ++job) {
      const auto omission = static_cast<double>(problem.job(job).omission_cost);
      prices.jobs[job] = std::clamp(prices.jobs[job] + step * shortfall[job], 0.0, omission);
    }
  }
}

}  // namespace hopt
