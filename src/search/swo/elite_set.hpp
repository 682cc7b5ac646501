#pragma once

#include <cstdint>
#include <set>
#include <utility>

#include "search/plan.hpp"

namespace hopt {

/// The paper's rule for ending the search (section 4): keep the best N distinct schedules, and
/// stop once Z iterations in a row have not changed them.
class EliteSet {
 public:
  /// A size of 0 never settles.
  EliteSet(int size, int patience) : size_(size), patience_(patience) {}

  void observe(const Plan& plan);
  [[nodiscard]] bool settled() const { return unchanged_for_ >= patience_; }

 private:
  std::size_t size_;
  int patience_;
  int unchanged_for_ = 0;
  std::set<std::pair<Score, std::uint64_t>> schedules_;
};

}  // namespace hopt
