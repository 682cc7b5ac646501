#pragma once

#include <map>
#include <optional>

#include "methods/budget.hpp"
#include "methods/plus/rank_tree.hpp"
#include "methods/plus/round.hpp"

namespace hopt {

/// Carries the orders and reports of rounds along the tree of ranks. It is all mail, so a rank that
/// stops leaves no other waiting for long. Only the main thread may use it.
class Courier {
 public:
  Courier(Run& run, const Budget& budget);
  ~Courier();
  Courier(const Courier&) = delete;
  Courier& operator=(const Courier&) = delete;

  /// Adds the reports of the ranks below to this rank's own, and sends the sum up.
  RoundReport collect(RoundReport own);
  /// On rank 0.
  void announce(const RoundOrder& order);
  /// On the others. Gives an order that ends the search if the time runs out first.
  RoundOrder await_order();

 private:
  void pause();
  void receive(const Message& message);

  Run* run_;
  Budget budget_;
  RankTree tree_;
  std::map<int, RoundReport> reports_;  ///< By sender, so that their sum does not depend on timing.
  std::optional<RoundOrder> order_;
};

}  // namespace hopt
