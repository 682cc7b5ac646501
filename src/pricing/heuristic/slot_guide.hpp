// Where setups differ from pair to pair, a job at a random time seldom follows one that suits it.
// The guide hangs jobs on to slots that they have a short setup with, in several waves so that
// chains form, and keeps those whose prize best repays the time that they would take.
#pragma once

#include <span>
#include <vector>

#include "search/line_state.hpp"
#include "support/random.hpp"

namespace hopt {

class SlotGuide {
 public:
  /// A job of the line, or one that is proposed for it. Times count from Problem::time_origin().
  struct Anchor {
    float start = 0;
    float end = 0;
    float time_price = 0;  ///< What a unit of the line's time earns around here.
    float loss = 0;        ///< What the chain from the line's present jobs to here falls short by.
    int family = 0;
    int job = -1;
    int position = 0;  ///< Of the present job that the chain begins at.
  };

  explicit SlotGuide(const Problem& problem)
      : problem_(&problem), is_present_(problem.job_count()) {}

  /// About `per_job` places for each job that the line has. Valid until the next call.
  std::span<const Anchor> propose(const LineState& line, std::span<const int> jobs,
                                  std::span<const float> prizes, double per_job, Random& random);

 private:
  struct Candidate {
    float promise = 0;
    Anchor anchor{};
  };

  void anchor_present_jobs(const LineState& line, std::span<const float> prizes);
  [[nodiscard]] int anchors_ending_by(float time) const;
  void attach(const LineState& line, int job, float prize, Random& random);
  void accept_best_candidates(int count);

  const Problem* problem_;
  float noise_ = 0;
  std::vector<char> is_present_;  ///< By job; all cleared between calls.
  std::vector<Anchor> anchors_;   ///< In order of their ends.
  std::vector<Anchor> proposed_;
  std::vector<Anchor> merged_;
  std::vector<Candidate> candidates_;
};

}  // namespace hopt
