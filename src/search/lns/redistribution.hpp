#pragma once

#include <array>
#include <span>
#include <vector>

#include "search/plan.hpp"
#include "support/random.hpp"

namespace hopt {

/// A very large neighbourhood for two identical lines without setups: their jobs are merged in
/// order of time, and dynamic programming deals them out again in the best way. It finds the
/// exact fits against due dates that would take many swaps at once.
class Redistribution {
 public:
  /// Changes the lines unless that costs more or they are not of this sort. If it costs less,
  /// returns the jobs that have a new predecessor, valid until the next call.
  std::span<const int> improve(Plan& plan, int first, int second, Random& random);
  /// By the last call.
  [[nodiscard]] int jobs_dealt() const { return static_cast<int>(items_.size()); }

 private:
  /// A job as the dynamic program sees it. Its state is the first line's lead over the second.
  struct Item {
    int job = 0;
    int steps = 0;        ///< Its duration, rounded.
    float lateness = 0;   ///< If the lines are level after it.
    float half_step = 0;  ///< What a step of lead adds to that.
    float penalty = 0;
    float weight = 0;

    [[nodiscard]] float cost(int lead) const;
  };

  /// The positions of a line whose jobs are dealt.
  struct Stretch {
    const LineState* line = nullptr;
    int begin = 0;
    int end = 0;
  };

  void choose_stretches(const Plan& plan, Time time);
  void merge(double offset);
  [[nodiscard]] int best_lead(const float* row, int reach, Time step, Time sum_of_ends) const;
  bool deal(const Problem& problem);
  void collect_moved(const Plan& plan, int first, int second);

  std::array<Stretch, 2> stretches_{};
  std::vector<Item> items_;
  std::vector<float> costs_;  ///< By jobs dealt, then by lead.
  std::array<std::vector<int>, 2> orders_;
  std::vector<int> predecessors_;  ///< By job.
  std::vector<int> moved_;
};

}  // namespace hopt
