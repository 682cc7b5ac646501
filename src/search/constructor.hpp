#pragma once

#include <span>
#include <vector>

#include "search/plan.hpp"
#include "support/random.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// SWO's Constructor: greedy insertion in a given order, then reordering within lines.
class Constructor {
 public:
  /// `noise` is the chance that a line is overlooked for a job.
  explicit Constructor(const Problem& problem, double noise = 0);

  /// Puts each job of the sequence that is left out where it costs least, ties at random.
  /// Once told to stop it only appends, so that even a huge instance gets a schedule in time.
  void insert_all(Plan& plan, std::span<const int> sequence, Random& random,
                  const StopCheck& should_stop = {});

  /// Moves each job once to its best place on its own line.
  void reorder(Plan& plan, int line, Random& random, const StopCheck& should_stop = {});

  /// Does so until it gains nothing.
  void reorder_fully(Plan& plan, int line, Random& random, const StopCheck& should_stop = {});

 private:
  void insert(Plan& plan, int job, Random& random);

  const Problem* problem_;
  double noise_;
  Inserter inserter_;
  std::vector<int> lines_seen_;
  std::vector<int> jobs_to_move_;
};

/// All jobs, the most urgent first: a good sequence to begin with.
std::vector<int> jobs_by_urgency(const Problem& problem);

/// Completes `start`, which may be empty, greedily.
Draft first_draft(const Problem& problem, const Draft& start, Random& random,
                  const StopCheck& should_stop);

}  // namespace hopt
