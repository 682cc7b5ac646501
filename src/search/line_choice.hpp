#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "search/problem.hpp"
#include "support/random.hpp"

namespace hopt {

/// Draws a line for a job in constant time, mostly one on which its time is cheap.
class LineChoice {
 public:
  explicit LineChoice(const Problem& problem);

  /// Some line must be able to make the job.
  [[nodiscard]] int draw(int job, Random& random) const {
    const Shortlist& list = shortlists_[job];
    const int rank = random.below(2 * shortlist_size);
    if (rank < list.draws) return list.lines[std::min(rank, random.below(list.size))];
    return random.pick(problem_->lines_of(job));
  }

 private:
  static constexpr int shortlist_size = 6;

  struct Shortlist {
    std::array<std::int16_t, shortlist_size> lines{};  ///< The cheapest first.
    std::int16_t size = 0;
    std::int16_t draws = 0;  ///< How often it is used, out of twice its greatest size.
  };

  const Problem* problem_;
  std::vector<Shortlist> shortlists_;  ///< By job.
};

}  // namespace hopt
