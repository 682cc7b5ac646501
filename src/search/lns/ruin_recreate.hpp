#pragma once

#include <vector>

#include "search/plan.hpp"
#include "support/random.hpp"

namespace hopt {

/// Takes short strings of jobs, close in time, out of lines that could trade them, and puts the
/// jobs back greedily. After Christiaens and Vanden Berghe's string removals for vehicle routing.
class RuinRecreate {
 public:
  explicit RuinRecreate(const Problem& problem);

  /// Keeps the change and returns true if it costs at most `allowance`; else restores the plan.
  bool attempt(Plan& plan, double allowance, double time_price, Random& random);

 private:
  void ruin(Plan& plan, Random& random);
  [[nodiscard]] int pick_seed(const Plan& plan, Random& random) const;
  void remove(Plan& plan, int line, int begin, int end);
  void remove_string(Plan& plan, int line, Time time, Random& random);
  void take_waiting_jobs(Plan& plan, int line, Time time, Random& random);
  void take(int job);
  void sort_taken(Random& random);
  bool recreate(Plan& plan, Cost most_cost, double time_price, Random& random);

  const Problem* problem_;
  Inserter inserter_;
  std::vector<int> taken_;
  std::vector<char> is_taken_;
};

}  // namespace hopt
