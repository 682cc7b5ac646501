#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pricing/heuristic/column_memory.hpp"
#include "pricing/heuristic/subsequence_search.hpp"

namespace hopt {

/// Keeps, for each line, a schedule of low cost less prizes as the prizes change. It proves
/// nothing: a better one may exist.
class HeuristicPricer {
 public:
  explicit HeuristicPricer(const Problem& problem);

  [[nodiscard]] const LineState& line(int line) const { return lines_[line]; }
  void start_from(int line, std::span<const int> jobs);

  /// Goes to the best of the line's recent schedules, and searches once around that and among the
  /// crosses with a few others.
  /// `prizes` is by job. The `sought` jobs are tried more often than the others. Returns the work
  /// done.
  std::int64_t improve(int line, std::span<const float> prizes, Random& random,
                       std::span<const int> sought = {});

 private:
  void draw_donors(int line, std::span<const float> prizes, Random& random);

  const Problem* problem_;
  SubsequenceSearch subsequences_;
  std::vector<int> candidates_;
  std::vector<LineState> lines_;
  std::vector<ColumnMemory> memories_;  ///< By line.
  std::vector<const Column*> donors_;
  std::vector<int> dropped_;
};

}  // namespace hopt
