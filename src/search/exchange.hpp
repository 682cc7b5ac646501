#pragma once

#include <vector>

#include "search/plan.hpp"

namespace hopt {

/// The jobs at positions [begin, end) of a line. An empty block marks a place.
struct Block {
  int line = 0;
  int begin = 0;
  int end = 0;

  [[nodiscard]] int size() const { return end - begin; }
};

/// Two blocks trade places. This one move is a swap (a job each), a block move (one block empty)
/// and a tail exchange (both run to their line's end). On one line, `first` ends before `second`.
struct Exchange {
  Block first{};
  Block second{};
};

/// The change in cost, exact if it is at most `limit` and otherwise some value above the limit.
/// An infeasible exchange is above any limit.
Cost exchange_delta(const Plan& plan, const Exchange& move, Cost limit);

/// Makes feasible exchanges without allocating.
class Exchanger {
 public:
  void apply(Plan& plan, const Exchange& move);

 private:
  void rearrange(Plan& plan, const Exchange& move);

  std::vector<int> first_order_;
  std::vector<int> second_order_;
};

}  // namespace hopt
