#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "search/problem.hpp"
#include "support/random.hpp"

namespace hopt {

/// For each job, the few jobs after which its setup is least (Toth and Vigo's granular
/// neighbourhoods). Among hundreds of families, a random place is hardly ever one of those.
class Predecessors {
 public:
  explicit Predecessors(const Problem& problem) : problem_(&problem), lists_(problem.job_count()) {}

  /// The lines must agree on what a setup takes.
  static bool suit(const Problem& problem) {
    for (int line = 1; line < problem.line_count(); ++line) {
      if (problem.line(line).burden_table != problem.line(0).burden_table) return false;
    }
    return problem.has_setups() && problem.family_count() > 4 * count;
  }

  /// Mostly one of the very best.
  [[nodiscard]] int draw(int job, Random& random) {
    if (lists_[job].front().job < 0) find(job, random);
    return lists_[job][std::min(random.below(count), random.below(count))].job;
  }

 private:
  static constexpr int count = 12;

  struct Entry {
    float burden = std::numeric_limits<float>::infinity();
    int job = -1;
  };

  /// From a random job on, so that ties favour none.
  void find(int job, Random& random) {
    const float* into = problem_->burdens_into(0, problem_->job(job).family);
    std::array<Entry, count>& list = lists_[job];
    list.fill({.job = job});
    const int jobs = problem_->job_count();
    for (int left = jobs, other = random.below(jobs); left > 0; --left) {
      other = other + 1 < jobs ? other + 1 : 0;
      const float burden = into[problem_->job(other).family];
      if (burden >= list.back().burden || other == job) continue;
      const auto place = std::ranges::upper_bound(list, burden, {}, &Entry::burden);
      std::shift_right(place, list.end(), 1);
      *place = {burden, other};
    }
  }

  const Problem* problem_;
  std::vector<std::array<Entry, count>> lists_;  ///< By job; each is found when first needed.
};

}  // namespace hopt
