#pragma once

#include <array>
#include <span>

#include "search/moves/soft_line.hpp"

namespace hopt {

/// The jobs at positions [begin, end) of a line; with no line, the left-out job `begin`.
struct Segment {
  const SoftLine* line = nullptr;
  int begin = 0;
  int end = 0;
  bool is_reversed = false;

  /// The job that comes at `position`, from `begin` to `end`.
  [[nodiscard]] int job_at(int position) const {
    return line == nullptr ? position
                           : line->at(is_reversed ? begin + end - 1 - position : position).job;
  }
};

inline void list_jobs(std::span<const Segment> segments, std::vector<int>& jobs) {
  jobs.clear();
  for (const Segment& segment : segments) {
    for (int position = segment.begin; position < segment.end; ++position)
      jobs.push_back(segment.job_at(position));
  }
}

/// A line's new order: its first `kept` jobs, then the segments.
struct Splice {
  const SoftLine* line = nullptr;
  int kept = 0;
  int count = 0;
  std::array<Segment, 4> segments;

  void restart(const SoftLine& target, int prefix) {
    line = &target;
    kept = prefix;
    count = 0;
  }
  Splice& add(const Segment& segment) {
    segments[count] = segment;
    count += segment.begin < segment.end ? 1 : 0;
    return *this;
  }
  Splice& add(const SoftLine* source, int begin, int end) { return add({source, begin, end}); }
  /// The line's own jobs from `begin` on.
  void add_rest(int begin) { add(line, begin, line->size()); }
  [[nodiscard]] bool is_empty() const { return kept == 0 && count == 0; }
};

/// Every small move: one or two lines are pieced together anew. A job may come in from those left
/// out, and one may join them.
struct SmallMove {
  int count = 0;
  std::array<Splice, 2> splices;
  int taken_in = -1;
  int left_out = -1;

  void clear() {
    count = 0;
    taken_in = left_out = -1;
  }
  Splice& splice(const SoftLine& line, int kept) {
    splices[count].restart(line, kept);
    return splices[count++];
  }
  [[nodiscard]] Cost omission_delta(const Problem& problem) const {
    return (left_out < 0 ? 0 : problem.job(left_out).omission_cost) -
           (taken_in < 0 ? 0 : problem.job(taken_in).omission_cost);
  }
  [[nodiscard]] std::span<const Splice> changed() const {
    return {splices.data(), std::size_t(count)};
  }
};

}  // namespace hopt
