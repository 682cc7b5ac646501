#include "master/column_pool.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "search/line_state.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

// On average. A column with more jobs counts as several against the capacity.
constexpr int jobs_per_column = 50;
constexpr double admit_all = std::numeric_limits<double>::infinity();

std::size_t affordable_capacity(const Problem& problem, int capacity) {
  const int length = problem.job_count() / std::max(problem.line_count(), 1);
  return std::max(capacity / (1 + length / jobs_per_column), 4);
}

}  // namespace

Time costed_finish(const Problem& problem, int line, std::span<const int> jobs) {
  return problem.is_separable() || jobs.empty() ? 0 : sequence_end(problem, line, jobs).time;
}

ColumnPool::ColumnPool(const Problem& problem, int capacity)
    : problem_(&problem),
      capacity_(affordable_capacity(problem, capacity)),
      worst_admitted_(admit_all) {}

Cost ColumnPool::with_makespan(int line, Cost cost, std::span<const int> jobs) const {
  return cost + problem_->makespan_weight() * costed_finish(*problem_, line, jobs);
}

void ColumnPool::add(int line, Cost cost, std::span<const int> jobs, double rating) {
  if (jobs.empty() || rating > worst_admitted_) return;
  if (entries_.size() >= capacity_) drop_worst();
  const auto [slot, is_new] = index_of_.try_emplace(column_key(line, jobs), size());
  if (is_new) entries_.push_back({{line, infeasible, {}}, rating});
  RatedColumn& entry = entries_[slot->second];
  entry.rating = std::min(entry.rating, rating);
  const Column& known = entry.column;
  if (!is_new &&
      with_makespan(line, cost, jobs) >= with_makespan(known.line, known.cost, known.jobs))
    return;
  // All three are replaced, so that even a collision of keys leaves a true column.
  entry.column.line = line;
  entry.column.cost = cost;
  entry.column.jobs.assign(jobs.begin(), jobs.end());
}

void ColumnPool::add(const Plan& plan) {
  for (const LineState& line : plan.lines()) {
    add(line.line(), line.cost(), line.jobs(), static_cast<double>(plan.cost()));
  }
}

void ColumnPool::drop_worst() {
  std::stable_sort(entries_.begin(), entries_.end(),
                   [](const RatedColumn& a, const RatedColumn& b) { return a.rating < b.rating; });
  entries_.resize(capacity_ * 3 / 4);
  worst_admitted_ = entries_.back().rating;
  index_of_.clear();
  for (int index = 0; index < size(); ++index) {
    const Column& column = entries_[index].column;
    index_of_[column_key(column.line, column.jobs)] = index;
  }
}

std::vector<Column> ColumnPool::columns() const { return mapped(entries_, &RatedColumn::column); }

std::vector<RatedColumn> ColumnPool::take_entries() {
  index_of_.clear();
  worst_admitted_ = admit_all;
  return std::exchange(entries_, {});
}

}  // namespace hopt
