#pragma once

#include <cstdint>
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

  /// So far, by estimate, in jobs timed or their like.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  void insert(Plan& plan, int job, Random& random);
  bool is_time_to_stop(const StopCheck& should_stop);

  const Problem* problem_;
  double noise_;
  Inserter inserter_;
  std::vector<int> lines_seen_;
  std::vector<int> jobs_to_move_;
  std::int64_t work_ = 0;
  std::int64_t next_check_;
};

/// About what it takes to find a job's best place among so many, on lines of this length, and to
/// put it there.
std::int64_t work_of_an_insertion(const Problem& problem, std::int64_t places, std::int64_t length);

/// All jobs, the most urgent first: a good sequence to begin with. Where the makespan costs, the
/// longest of equally urgent jobs come first.
std::vector<int> jobs_by_urgency(const Problem& problem);

/// Drops the jobs of `start` that break a rule, and adds those it lacks greedily, in bounded time.
Draft completed(const Problem& problem, const Draft& start, Random& random,
                const StopCheck& should_stop);

/// Completes `start`; if that is empty, the best schedule of a few quick rules. Its work is
/// near-linear in the problem's size, and its result depends on the clock only if it is stopped.
Draft first_draft(const Problem& problem, const Draft& start, Random& random,
                  const StopCheck& should_stop);

}  // namespace hopt
