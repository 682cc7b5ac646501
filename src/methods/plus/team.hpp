#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "methods/plus/master_round.hpp"
#include "methods/plus/round.hpp"

namespace hopt {

/// Whether the parameter `without` turns this mechanism off.
inline bool goes_without(const Run& run, const char* mechanism) {
  return run.settings().is("without", mechanism);
}

/// One rank's workers of hopt-plus, which keep what they have learnt from round to round.
class Team {
 public:
  Team(Run& run, const Budget& budget, const Tuning& tuning, Master& master);
  ~Team();

  /// Collective. Carries out an order on all threads.
  Report work(const Order& order);
  /// Under a budget of iterations, other workers may have some left when the first has none.
  void use_up_iterations();
  /// The main thread's.
  [[nodiscard]] Pace& pace();
  /// How many workers would share a dive.
  [[nodiscard]] int crew_size() const { return ranks_per_crew_ * run_->threads(); }

 private:
  struct Member;

  Draft dive_as_a_crew(const Order& order);
  Report search_whole(Member& member, const Order& order, const Draft& dived);

  Run* run_;
  Master* master_;
  std::vector<std::unique_ptr<Member>> members_;
  int ranks_per_crew_;
  std::optional<Ranks> crew_ranks_;
};

}  // namespace hopt
