// Costs a small move against a limit that is known beforehand. Nearly all moves are far above it,
// so each segment is first estimated in constant time, from how far it shifts; only a move that
// passes is timed job by job, and given up as soon as it cannot keep within the limit.
// The estimate is a lower bound while no rule is broken and there are no calendars. Otherwise it
// may turn away a good move, but what is returned within the limit is always exact.
#pragma once

#include <cstdint>
#include <limits>
#include <utility>

#include "search/moves/splice.hpp"

namespace hopt {

template <Timing Known>
class MoveDelta {
 public:
  static constexpr double too_dear = std::numeric_limits<double>::infinity();

  MoveDelta(const Problem& problem, const Penalties& penalties)
      : problem_(&problem),
        penalties_(&penalties),
        least_jump_(problem.least_jump() < infeasible ? static_cast<double>(problem.least_jump())
                                                      : 0) {}

  /// The change in energy if that is at most `limit`, and otherwise `too_dear`.
  double operator()(const SmallMove& move, double limit) {
    auto delta = static_cast<double>(move.omission_delta(*problem_));
    std::array<Estimates, 2> estimates;
    for (int index = 0; index < move.count; ++index) {
      delta += estimate(move.splices[index], estimates[index]) - move.splices[index].line->energy();
    }
    for (int index = 0; index < move.count && delta <= limit; ++index) {
      const double estimated = estimates[index].total;
      delta += timed(move.splices[index], estimates[index], estimated + limit - delta) - estimated;
    }
    return delta <= limit ? delta : too_dear;
  }

  /// Since the last call.
  std::int64_t take_jobs_timed() { return std::exchange(jobs_timed_, 0); }

 private:
  struct Estimates {
    std::array<double, 4> after_segment;
    double total;
  };

  static bool keeps_its_timing(const Segment& segment, const SoftLine& target) {
    return segment.line != nullptr && !segment.is_reversed && segment.line->kind() == target.kind();
  }

  /// Appends the segment's jobs behind `position`, whose own job has just ended at `end`.
  [[gnu::always_inline]] SoftEnd shifted(SoftEnd end, const Segment& segment, int position) const {
    const SoftLine& source = *segment.line;
    const SoftVisit& first = source.at(position);
    const SoftVisit& last = source.at(segment.end - 1);
    const Time shift = end.time - first.end;
    const double rate = std::min(first.run_rate, last.rate_sum - first.rate_sum);
    end.energy += last.energy_sum - first.energy_sum + static_cast<double>(shift) * rate;
    end.family = source.families()[segment.end - 1];
    if (shift <= 0) {
      if (-shift >= first.least_lateness) end.energy -= last.penalty_sum - first.penalty_sum;
      end.time = last.end + (first.run_last >= segment.end - 1 ? shift : 0);
      return end;
    }
    end.time = last.end + std::max<Time>(shift - (last.wait_sum - first.wait_sum), 0);
    Time warp = 0;
    if (segment.end == source.size()) {
      warp = shift - first.deadline_slack;
      end.energy += shift > first.due_slack && warp <= 0 ? least_jump_ : 0;
    } else if (position + 1 < segment.end && first.run_last >= segment.end - 1) {
      warp = end.time - problem_->job(last.job).deadline;
    }
    if (warp > 0) {
      end.energy += static_cast<double>(warp) * std::max(penalties_->warp - rate, 0.0);
      end.time = std::max(end.time - warp, last.end);
    }
    return end;
  }

  [[gnu::always_inline]] double estimate(const Splice& splice, Estimates& estimates) {
    const SoftLine& line = *splice.line;
    SoftEnd end = line.before(splice.kept);
    for (int index = 0; index < splice.count; ++index) {
      const Segment& segment = splice.segments[index];
      end = line.then<Known>(end, segment.job_at(segment.begin));
      if (segment.end - segment.begin == 1) {
      } else if (keeps_its_timing(segment, line)) {
        end = shifted(end, segment, segment.begin);
      } else {
        for (int position = segment.begin + 1; position < segment.end && end.energy < too_dear;
             ++position) {
          end = line.then<Known>(end, segment.job_at(position));
          ++jobs_timed_;
        }
      }
      estimates.after_segment[index] = end.energy;
    }
    return estimates.total = line.closed(end, splice.is_empty());
  }

  /// The line's new energy, or `too_dear` once it seems sure to pass `most`.
  double timed(const Splice& splice, const Estimates& estimates, double most) {
    const SoftLine& line = *splice.line;
    SoftEnd end = line.before(splice.kept);
    for (int index = 0; index < splice.count; ++index) {
      const Segment& segment = splice.segments[index];
      const double most_here = most - (estimates.total - estimates.after_segment[index]);
      const bool is_known = keeps_its_timing(segment, line);
      for (int position = segment.begin; position < segment.end; ++position) {
        end = line.then<Known>(end, segment.job_at(position));
        ++jobs_timed_;
        if (!is_known) continue;
        const SoftEnd rest = shifted(end, segment, position);
        if (rest.energy > most_here) return too_dear;
        if (end.time != segment.line->at(position).end) continue;
        end = rest;
        break;
      }
    }
    return line.closed(end, splice.is_empty());
  }

  const Problem* problem_;
  const Penalties* penalties_;
  double least_jump_;
  std::int64_t jobs_timed_ = 0;
};

}  // namespace hopt
