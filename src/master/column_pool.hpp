#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "search/plan.hpp"

namespace hopt {

/// When these jobs end on the line, in a feasible order. 0 where the makespan costs nothing.
Time costed_finish(const Problem& problem, int line, std::span<const int> jobs);

/// A column with the standing of the best schedule that it was part of; lower is better.
struct RatedColumn {
  Column column{};
  double rating = 0;

  auto fields() { return std::tie(column, rating); }
};

/// Columns, one for each line and job set, in the order seen that would cost least if it set the
/// makespan. A full pool drops its
/// worst-rated quarter and from then on refuses the like.
class ColumnPool {
 public:
  /// The capacity is lowered where columns are so long that they would take too much memory.
  ColumnPool(const Problem& problem, int capacity);

  void add(int line, Cost cost, std::span<const int> jobs, double rating);
  void add(const Column& column, double rating) {
    add(column.line, column.cost, column.jobs, rating);
  }
  /// Each line, rated by the plan's cost.
  void add(const Plan& plan);

  [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }
  [[nodiscard]] const std::vector<RatedColumn>& entries() const { return entries_; }
  [[nodiscard]] std::vector<Column> columns() const;
  /// Leaves it empty.
  std::vector<RatedColumn> take_entries();

 private:
  [[nodiscard]] Cost with_makespan(int line, Cost cost, std::span<const int> jobs) const;
  void drop_worst();

  const Problem* problem_;
  std::size_t capacity_;
  double worst_admitted_;
  std::vector<RatedColumn> entries_;
  std::unordered_map<std::uint64_t, int> index_of_;
};

}  // namespace hopt
