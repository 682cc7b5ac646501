#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pricing/heuristic/slot_guide.hpp"
#include "search/line_state.hpp"
#include "support/random.hpp"

namespace hopt {

/// A chance to make a job at about some time.
struct Slot {
  float middle = 0;  ///< From Problem::time_origin().
  int job = -1;
  int family = 0;
  bool is_current = false;  ///< It is where the job stands now.
  // A job with several slots has a bit, by which partial schedules remember having made it.
  std::uint32_t bit = 0;
  std::uint32_t later_bits = 0;  ///< Those of jobs that have a slot after this one.
};

/// The line's jobs where they stand, other jobs where donor schedules have them or the guide
/// proposes them, and a few at random times at which they could pay.
class Slots {
 public:
  explicit Slots(const Problem& problem)
      : problem_(&problem),
        guide_(problem),
        tallies_(problem.job_count()),
        offered_after_(problem.job_count(), unoffered) {}

  /// In order of time, after one for the line's start. Further jobs are drawn from `candidates`.
  /// Valid until the next call.
  std::span<const Slot> draw(const LineState& line, std::span<const int> candidates,
                             std::span<const float> prizes, std::span<const Column* const> donors,
                             Random& random);

 private:
  static constexpr int unoffered = -2;

  struct Tally {
    int last = 0;  ///< The index of its last slot.
    std::uint32_t bit = 0;
    bool is_closed = false;  ///< Its further slots are dropped.
  };

  void add(int job, double middle, bool is_current);
  void offer(const LineState& line, int job, double prize, Time tail_start, Random& random);
  void take_from(const Column& donor, const LineState& line, std::span<const float> prizes);
  void sort_by_time();
  void assign_bits();

  const Problem* problem_;
  SlotGuide guide_;
  std::vector<Slot> drawn_;
  std::vector<Slot> slots_;
  std::vector<int> bin_starts_;
  std::vector<Tally> tallies_;  ///< By job; all cleared between calls.
  /// By job: the job that its last slot from a schedule follows. All cleared between calls.
  std::vector<int> offered_after_;
};

}  // namespace hopt
