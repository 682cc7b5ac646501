#pragma once

#include <span>
#include <vector>

#include "search/beam/job_set.hpp"
#include "search/beam/relaxation.hpp"

namespace hopt {

/// What a relaxation says about the jobs that a partial schedule has still to make, by cell of
/// time. The relaxation itself would never miss them.
class Outlook {
 public:
  explicit Outlook(const TimedRelaxation& relaxation);

  /// In a set of jobs.
  [[nodiscard]] int words() const { return words_; }
  /// What it costs to leave the job out, above its price. A required job has a finite loss too.
  [[nodiscard]] float loss(int job) const { return losses_[job]; }
  /// By how much it is worse than the job's best place to make it from this cell on, on a line of
  /// the relaxation's kind with this number.
  [[nodiscard]] float shortfall(const CostToGo& paths, int kind, int job, int cell) const {
    return paths.ready(job, cell) - best_ready_[kind][cell] - best_places_[job];
  }
  /// By job: how much worse its best place is from this cell on than its best of all; at most its
  /// loss.
  [[nodiscard]] const float* regrets(int cell) const { return &regrets_[cell * losses_.size()]; }
  /// The jobs that have a regret by then.
  [[nodiscard]] std::span<const JobBits> overdue(int cell) const { return set_in(overdue_, cell); }
  /// The jobs that are released by then, or soon enough to wait for.
  [[nodiscard]] std::span<const JobBits> at_hand(int cell) const { return set_in(at_hand_, cell); }

 private:
  [[nodiscard]] std::span<const JobBits> set_in(const std::vector<JobBits>& sets, int cell) const {
    return std::span(sets).subspan(static_cast<std::size_t>(cell) * words_, words_);
  }
  void find_regrets(const TimedRelaxation& relaxation);
  void find_jobs_at_hand(const TimedRelaxation& relaxation);

  int words_;
  std::vector<float> losses_;
  std::vector<std::vector<float>> best_ready_;  ///< By kind and cell: the value of the best job.
  std::vector<float> best_places_;              ///< By job: its least distance from that.
  std::vector<float> regrets_;
  std::vector<JobBits> overdue_;
  std::vector<JobBits> at_hand_;
};

}  // namespace hopt
