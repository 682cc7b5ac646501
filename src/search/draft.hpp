#pragma once

#include <limits>
#include <tuple>
#include <vector>

#include "search/problem.hpp"

namespace hopt {

/// Orders schedules: first by how many required jobs they lack, then by cost.
struct Score {
  int missing = std::numeric_limits<int>::max();
  Cost cost = infeasible;  ///< Includes the makespan's, and the omission costs of missing jobs.

  [[nodiscard]] bool complete() const { return missing == 0; }
  auto operator<=>(const Score&) const = default;
};

/// A schedule as searches store and send it. Jobs on no line are left out.
struct Draft {
  Score score{};
  std::vector<std::vector<int>> lines{};

  [[nodiscard]] bool empty() const { return score == Score{}; }
  [[nodiscard]] std::vector<int> left_out(int job_count) const {
    std::vector<char> is_placed(job_count);
    for (const std::vector<int>& jobs : lines) {
      for (const int job : jobs) is_placed[job] = 1;
    }
    std::vector<int> jobs;
    for (int job = 0; job < job_count; ++job) {
      if (is_placed[job] == 0) jobs.push_back(job);
    }
    return jobs;
  }
  auto fields() { return std::tie(score, lines); }
};

/// Between equal scores the earlier stays. Returns whether `best` changed.
inline bool keep_better(Draft& best, const Draft& draft) {
  if (draft.score >= best.score) return false;
  best = draft;
  return true;
}

}  // namespace hopt
