#pragma once

#include <memory>
#include <vector>

#include "methods/plus/board.hpp"
#include "methods/plus/round.hpp"

namespace hopt {

/// One rank's workers of hopt-plus, which keep what they have learnt from round to round.
class Team {
 public:
  Team(Run& run, Board& board, const Budget& budget);
  ~Team();

  /// Collective. Improves the first schedule quickly. Then, if one worker alone could not afford a
  /// good dive, crews of several make one each.
  void open();
  /// Carries out an order on all threads.
  RoundReport work(const RoundOrder& order);
  // Both are the main thread's.
  [[nodiscard]] bool prefers_moves() const;
  [[nodiscard]] const Pace& pace() const;

 private:
  class Member;

  void dive_in_crews(double share, int ranks_per_crew);

  Run* run_;
  std::vector<std::unique_ptr<Member>> members_;
};

}  // namespace hopt
