#pragma once

#include <array>
#include <span>
#include <vector>

#include "search/draft.hpp"
#include "search/moves/splice.hpp"

namespace hopt {

/// The schedule that small moves work on. Its lines may break rules.
class SoftPlan {
 public:
  struct Place {
    int line = -1;  ///< -1 if the job is left out.
    int position = 0;
  };

  explicit SoftPlan(const Problem& problem);
  // Its lines point to its penalties.
  SoftPlan(const SoftPlan&) = delete;
  SoftPlan& operator=(const SoftPlan&) = delete;

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] std::span<const SoftLine> lines() const { return lines_; }
  [[nodiscard]] const SoftLine& line(int line) const { return lines_[line]; }
  [[nodiscard]] Place place(int job) const { return places_[job]; }
  /// In no order.
  [[nodiscard]] std::span<const int> left_out() const { return left_out_; }

  [[nodiscard]] bool is_warped() const { return warped_lines_ > 0; }
  [[nodiscard]] bool has_forbidden() const { return forbidden_lines_ > 0; }
  [[nodiscard]] bool is_feasible() const { return !is_warped() && !has_forbidden(); }
  [[nodiscard]] bool lacks_required_jobs() const { return without_makespan_.missing > 0; }
  [[nodiscard]] Cost cost_of_lines() const;
  [[nodiscard]] Time makespan() const;
  /// The worst, unless it is feasible.
  [[nodiscard]] Score score() const;
  /// Sums all lines: for checks, not for the search.
  [[nodiscard]] double energy() const;

  void load(const Draft& draft);
  void store(Draft& draft) const;
  /// Returns the number of jobs timed again.
  int apply(const SmallMove& move);

  [[nodiscard]] const Penalties& penalties() const { return penalties_; }
  void reprice(const Penalties& penalties);

 private:
  void count(const SoftLine& line, int sign);
  void assign_from(int line, int position, std::span<const int> jobs);
  void take_in(int job);
  void leave_out(int job);

  const Problem* problem_;
  Penalties penalties_;
  std::vector<SoftLine> lines_;
  std::vector<Place> places_;  ///< A left-out job's position is in `left_out_`.
  std::vector<int> left_out_;
  Score without_makespan_{0, 0};
  int warped_lines_ = 0;
  int forbidden_lines_ = 0;
  std::array<std::vector<int>, 2> orders_;
};

}  // namespace hopt
