// A line on which rules may be broken, at a price. A job that would miss its deadline is taken to
// end on it (a "time warp"), so that one fault does not count again for every job behind it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "search/problem.hpp"

namespace hopt {

/// What it costs to break one job's rules. A unit of time spent on a setup or a job costs 1.
struct RuleWeights {
  double deadline = 0;  ///< For each unit of time by which it is missed.
  double before = 0;    ///< For a forbidden changeover into the job.
  double after = 0;     ///< For one out of it.
};

/// By from * family_count + to, for the line's setup table: how many jobs it takes at least to get
/// around a forbidden changeover. Its price grows with that, so that each of them pays at once.
std::vector<std::uint8_t> detours_on(const Problem& problem, int line, bool is_affordable);

/// Where a loose line stands after some jobs.
struct LooseEnd {
  Time time = 0;
  int family = 0;
  double forbidden_price = 0;  ///< The last job's RuleWeights::after.
  double price = 0;
};

class LooseLine {
 public:
  /// A job that breaks a rule where it stands.
  struct Fault {
    int position = 0;
    bool is_changeover = false;  ///< The one into it. Otherwise it ends too late.
  };

  /// `weights` go by job, and after them by line, for the family that it begins with.
  /// `detours` are those of its setup table.
  LooseLine(const Problem& problem, int line, const RuleWeights* weights,
            const std::uint8_t* detours);

  [[nodiscard]] int size() const { return static_cast<int>(jobs_.size()); }
  [[nodiscard]] const std::vector<int>& jobs() const { return jobs_; }
  [[nodiscard]] std::span<const int> jobs(int begin, int end) const {
    return {jobs_.data() + begin, jobs_.data() + end};
  }
  [[nodiscard]] const std::vector<Fault>& faults() const { return faults_; }
  [[nodiscard]] double price() const { return stops_.back().end.price; }
  [[nodiscard]] bool can_run(int job) const { return rules_.durations[job] != never; }
  [[nodiscard]] bool forbids(int from_family, int to_family) const {
    return rules_.setup(from_family, to_family) == never;
  }
  /// The changeover from this family into the job at `position`, if there is one.
  [[nodiscard]] bool forbids_going_on(int family, int position) const {
    return position < size() && forbids(family, stops_[position + 1].end.family);
  }
  [[nodiscard]] int position_at(Time time) const;
  /// The first of the jobs that run without idle time or a missed deadline up to this position.
  [[nodiscard]] int first_of_run(int position) const;

  // Pricing an imagined order: begin with a prefix, then append jobs, then finish with a suffix.

  [[nodiscard]] const LooseEnd& before(int position) const { return stops_[position].end; }
  [[nodiscard]] LooseEnd then(const LooseEnd& end, int job) const { return visit(end, job).end; }
  /// The part of that price which does not depend on the time: the changeover and the job's work.
  [[nodiscard]] double link_price(const LooseEnd& end, int job) const {
    const int cell = end.family * rules_.family_count + rules_.jobs[job].family;
    const Time setup = rules_.setups[cell];
    if (setup != never) return static_cast<double>(setup + rules_.durations[job]);
    return static_cast<double>(rules_.durations[job]) +
           (end.forbidden_price + weights_[job].before) * detours_[cell];
  }
  /// The same for the changeover into the job at `position`, and all that follows.
  [[nodiscard]] double least_price_from(const LooseEnd& end, int position) const {
    if (position == size()) return 0;
    const Stop& next = stops_[position + 1];
    return link_price(end, jobs_[position]) + price() - next.end.price - next.lateness_behind;
  }
  /// The most that it can gain by replacing the jobs at [begin, end).
  [[nodiscard]] double most_gain(int begin, int end) const {
    const Stop& next = stops_[std::min(end + 1, size())];
    return next.end.price - before(begin).price + next.lateness_behind;
  }
  /// The whole line's price if its jobs from `position` on follow `end`, or some value above
  /// `limit`. Adds the jobs that it times to `work`.
  [[nodiscard]] double price_with_suffix(LooseEnd end, int position, double limit,
                                         std::int64_t& work) const;

  /// Puts `jobs` in the place of [begin, end).
  void replace(int begin, int end, std::span<const int> jobs);
  /// Needed after that, and after the weights of its jobs have changed.
  void retime();

 private:
  struct Stop {
    LooseEnd end{};
    Time idle = 0;    ///< Before the job.
    Time excess = 0;  ///< Past its deadline.
    // Of the jobs behind it:
    double lateness_behind = 0;  ///< The price of their missed deadlines.
    double highest_weight = 0;   ///< Among those that miss theirs.
    double lowest_weight = 0;
    Time slack = never;  ///< The longest delay that adds to no excess; with breaks, at most that.
  };

  [[nodiscard]] Stop visit(const LooseEnd& end, int job) const {
    const JobData& data = rules_.jobs[job];
    const Time listed = rules_.setup(end.family, data.family);
    const Time setup = listed == never ? 0 : listed;
    const Time work = setup + rules_.durations[job];
    const Time finish = rules_.step_after_setup(end.time, setup, job).end;
    // Where the calendar has no room left, the job is blamed for its own length.
    const Time excess = finish >= never ? work + 1 : std::max<Time>(finish - data.latest_end, 0);
    const RuleWeights& weights = weights_[job];
    const double price =
        end.price + link_price(end, job) + weights.deadline * static_cast<double>(excess);
    return {{std::min(finish, data.latest_end), data.family, weights.after, price},
            finish - end.time - work,
            excess};
  }

  LineRules rules_;
  const std::uint8_t* detours_;
  const RuleWeights* weights_;
  const RuleWeights* start_weights_;
  std::vector<int> jobs_;
  std::vector<Stop> stops_;  ///< The line's start, then one for each job.
  std::vector<Fault> faults_;
};

}  // namespace hopt
