#include "master/covering_lp.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "support/mapped.hpp"

namespace hopt {
namespace {

constexpr double tolerance = 1e-4;

using Ranking = std::vector<std::pair<double, int>>;

void keep_lowest(Ranking& ranking, int count) {
  const auto end = ranking.begin() + std::min<std::ptrdiff_t>(count, std::ssize(ranking));
  std::partial_sort(ranking.begin(), end, ranking.end());
  ranking.erase(end, ranking.end());
}

}  // namespace

CoveringLp::CoveringLp(const Problem& problem, std::span<const Column> columns,
                       std::span<const double> ceilings)
    : problem_(&problem), columns_(columns), is_active_(columns.size()) {
  program_.add_rows(problem.job_count(), 1, LinearProgram::infinity);
  program_.add_rows(problem.line_count(), -LinearProgram::infinity, 1);
  for (int job = 0; job < problem.job_count(); ++job) {
    const auto omission = static_cast<double>(problem.job(job).omission_cost);
    program_.add_column(std::min(omission, ceilings[job]), std::array{LinearProgram::Entry{job}});
  }
}

void CoveringLp::activate(int column) {
  std::vector<LinearProgram::Entry> rows;
  for (const int job : columns_[column].jobs) rows.push_back({job});
  rows.push_back({problem_->job_count() + columns_[column].line});
  is_active_[column] = true;
  program_.add_column(static_cast<double>(columns_[column].cost), rows);
}

int CoveringLp::activate_cheapest(const Prices& prices, double below, int most) {
  Ranking ranking;
  for (int column = 0; column < std::ssize(columns_); ++column) {
    if (is_active_[column]) continue;
    const double reduced_cost = prices.reduced_cost(columns_[column]);
    if (reduced_cost < below) ranking.emplace_back(reduced_cost, column);
  }
  keep_lowest(ranking, most);
  for (const auto& [reduced_cost, column] : ranking) activate(column);
  return static_cast<int>(ranking.size());
}

void CoveringLp::suggest(const Prices& prices) {
  activate_cheapest(prices, LinearProgram::infinity, 2 * problem_->job_count());
}

bool CoveringLp::solve(const StopCheck& should_stop) {
  const int jobs = problem_->job_count();
  do {
    if (!program_.solve(should_stop) || (should_stop && should_stop())) return false;
    const std::span<const double> duals = program_.duals();
    prices_.jobs.assign(duals.begin(), duals.begin() + jobs);
    prices_.lines.assign(duals.begin() + jobs, duals.end());
  } while (activate_cheapest(prices_, -tolerance, jobs + problem_->line_count()) > 0);
  return true;
}

double fit_line_prices(std::span<const Column> columns, Prices& prices) {
  std::fill(prices.lines.begin(), prices.lines.end(), 0);
  for (const Column& column : columns) {
    prices.lines[column.line] += std::min(prices.reduced_cost(column), 0.0);
  }
  return std::accumulate(prices.jobs.begin(), prices.jobs.end(), 0.0) +
         std::accumulate(prices.lines.begin(), prices.lines.end(), 0.0);
}

std::vector<Column> cheapest_columns(std::span<const Column> columns, const Prices& prices,
                                     int count) {
  Ranking ranking;
  for (int index = 0; index < std::ssize(columns); ++index) {
    ranking.emplace_back(prices.reduced_cost(columns[index]), index);
  }
  keep_lowest(ranking, count);
  return mapped(ranking, [&](const auto& ranked) { return columns[ranked.second]; });
}

}  // namespace hopt
