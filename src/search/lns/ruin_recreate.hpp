#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "search/line_choice.hpp"
#include "search/plan.hpp"
#include "support/random.hpp"

namespace hopt {

/// Takes short strings of jobs, close in time, out of lines that could trade them, and puts the
/// jobs back greedily; after Christiaens and Vanden Berghe's string removals for vehicle routing.
/// Late and rejected jobs that would fit the holes are taken too.
class RuinRecreate {
 public:
  explicit RuinRecreate(const Problem& problem);

  /// The plan must be in a trial. Gives up, leaving it half made, and returns false once it is
  /// going to cost more than `most_cost`.
  bool change(Plan& plan, Cost most_cost, Random& random);
  /// The work of the changes since the last call, in a Meter's units.
  std::int64_t take_work() { return std::exchange(work_, 0) + inserter_.take_work(); }
  /// Those of the last change.
  [[nodiscard]] std::span<const int> moved_jobs() const { return taken_; }

 private:
  struct Spot {
    int line = 0;
    Time time = 0;
  };

  void ruin(Plan& plan, int seed, Random& random);
  Spot first_spot(Plan& plan, int seed, Random& random);
  void open_or_close(Plan& plan, const LineState& line);
  void remove_string(Plan& plan, const Spot& spot, Random& random);
  void take_left_out_jobs(const Plan& plan, const Spot& spot, Random& random);
  void take_late_jobs(Plan& plan, const Spot& spot, Random& random);
  void remove(Plan& plan, int line, int begin, int end);
  void take(int job);
  void sort_taken(Random& random);
  std::span<const int> candidate_lines(const Plan& plan, int job, Random& random);
  bool recreate(Plan& plan, Cost most_cost, Random& random);

  const Problem* problem_;
  Inserter inserter_;
  LineChoice line_choice_;
  float most_time_price_;
  std::int64_t work_ = 0;
  std::vector<int> taken_;
  std::vector<char> is_taken_;
  std::vector<int> candidates_;
};

}  // namespace hopt
