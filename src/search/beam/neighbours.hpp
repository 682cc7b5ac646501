#pragma once

#include <array>
#include <vector>

#include "search/beam/job_set.hpp"
#include "search/beam/outlook.hpp"

namespace hopt {

/// Each job's best predecessors and successors in a relaxation. The relaxation may use them again
/// and again, but a partial schedule that has used them up leaves the job stranded.
class Neighbours {
 public:
  /// The rankings are arbitrary if the meter runs out.
  Neighbours(const TimedRelaxation& relaxation, const Outlook& outlook, Meter& meter);

  /// What the job loses by its best neighbour that is not gone, against its best of all.
  [[nodiscard]] float loss_before(int job, const JobBits* gone) const {
    return predecessors_[job].loss(gone);
  }
  [[nodiscard]] float loss_after(int job, const JobBits* gone) const {
    return successors_[job].loss(gone);
  }

 private:
  static constexpr int ranked = 6;

  /// The best first. The last loss stands for all other jobs.
  struct Ranking {
    std::array<std::uint16_t, ranked> jobs{};
    std::array<float, ranked + 1> losses{};

    /// Without a branch, since nothing could predict it.
    [[nodiscard]] float loss(const JobBits* gone) const {
      unsigned lost = 0;
      for (unsigned place = 0; place < ranked; ++place)
        lost |= static_cast<unsigned>(has_job(gone, jobs[place])) << place;
      return losses[std::countr_one(lost)];
    }
  };

  static Ranking ranking_of(std::span<const float> reduced_costs, float most_loss);

  std::vector<Ranking> predecessors_;  ///< By job.
  std::vector<Ranking> successors_;
};

}  // namespace hopt
