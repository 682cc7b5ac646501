// MoveDelta's counterpart where earliness costs. It lets no rule be broken.
#pragma once

#include <limits>
#include <utility>
#include <vector>

#include "search/moves/splice.hpp"

namespace hopt {

class IdleDelta {
 public:
  IdleDelta(const Problem& problem, const Penalties& /*unused*/) : problem_(&problem) {}

  /// The change in cost if that is at most `limit`, and otherwise infinity.
  double operator()(const SmallMove& move, double limit) {
    constexpr double too_dear = std::numeric_limits<double>::infinity();
    Cost delta = move.omission_delta(*problem_);
    for (const Splice& splice : move.changed()) {
      const SoftLine& line = *splice.line;
      std::span<const Segment> segments = std::span(splice.segments).first(splice.count);
      int rest = line.size();
      if (!segments.empty() && segments.back().line == &line && segments.back().end == rest &&
          !segments.back().is_reversed) {
        rest = segments.back().begin;
        segments = segments.first(segments.size() - 1);
      }
      list_jobs(segments, jobs_);
      jobs_listed_ += std::ssize(jobs_);
      // What the second line will gain is not known yet.
      const Cost most = &splice == &move.changed().back()
                            ? line.cost() + static_cast<Cost>(limit) - delta
                            : infeasible;
      const Cost cost = line.idle_times().cost_with(splice.kept, rest, jobs_, most);
      if (cost >= infeasible) return too_dear;
      delta += cost - line.cost();
    }
    return static_cast<double>(delta) <= limit ? static_cast<double>(delta) : too_dear;
  }

  /// Since the last call.
  std::int64_t take_jobs_timed() {
    return IdleTimes::take_jobs_timed() + std::exchange(jobs_listed_, 0) / 4;
  }

 private:
  const Problem* problem_;
  std::vector<int> jobs_;
  std::int64_t jobs_listed_ = 0;
};

}  // namespace hopt
