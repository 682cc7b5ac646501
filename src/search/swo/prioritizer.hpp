#pragma once

#include <span>
#include <utility>
#include <vector>

#include "support/random.hpp"

namespace hopt {

/// SWO's Prioritizer: keeps the sequence in which the Constructor takes the jobs.
class Prioritizer {
 public:
  enum class Rule { forward, sort };

  /// Each job also shifts at random by up to `noise` times the sequence's length.
  Prioritizer(std::vector<int> sequence, Rule rule, double noise);

  [[nodiscard]] std::span<const int> sequence() const { return sequence_; }

  void prioritize(std::span<const double> blame, Random& random);
  /// Begins again from `sequence`, each job shifted at random by up to `spread` times its length.
  void restart(std::span<const int> sequence, double spread, Random& random);

 private:
  /// Sorts by key_of(position, job); ties keep their order.
  template <class KeyOf>
  void sort_by(const KeyOf& key_of);
  void scatter(double spread, Random& random);

  Rule rule_;
  double noise_;
  std::vector<int> sequence_;
  std::vector<int> previous_;
  std::vector<std::pair<double, int>> keyed_positions_;
};

}  // namespace hopt
