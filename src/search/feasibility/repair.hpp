// The search for a schedule that holds every required job. All of them stay on the lines, where
// they may break rules at a price. A step picks a broken rule and makes the best trade of a block
// near it. If none pays, that rule's weight rises, until it pays to break others instead; weights
// fade again with time. Time spent has a price too, which frees capacity wherever it is wasted.
// An attempt that takes too long gives way to a new one, from empty lines.
#pragma once

#include <cstdint>
#include <vector>

#include "search/feasibility/loose_plan.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

class Repair {
 public:
  /// The problem must have no Obstacle.
  Repair(const Problem& problem, const Draft& start, Random random);
  // Its plan points into it.
  Repair(const Repair&) = delete;
  Repair& operator=(const Repair&) = delete;

  /// Goes on until it has succeeded, is stopped, or work() reaches `until_work`.
  void search(std::int64_t until_work, const StopCheck& should_stop);

  [[nodiscard]] bool has_succeeded() const {
    return !plan_.lacks_a_required_job() && plan_.fault_count() == 0;
  }
  /// In jobs timed, or their like: a core does some 3 * 10^7 in a second.
  [[nodiscard]] std::int64_t work() const { return earlier_work_ + plan_.work(); }
  /// The present lines without the jobs that break a rule, filled up greedily.
  [[nodiscard]] Draft draft(const StopCheck& should_stop);

 private:
  void start_afresh();
  void step();
  void mend(int line, LooseLine::Fault fault);
  Block block_at(int line, int cut);
  void fade_weights();

  const Problem* problem_;
  Random random_;
  RuleWeights least_weights_;
  std::vector<RuleWeights> weights_;
  LoosePlan plan_;
  std::int64_t patience_;  ///< The work after which this attempt is given up.
  std::int64_t earlier_work_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace hopt
