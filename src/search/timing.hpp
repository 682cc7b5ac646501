// The one rule by which the search times and costs "this job after that one"; docs/formats.md
// defines it. Every scalar path goes through LineRules. The plain checker has its own copy on
// purpose, and the float kernels only bound or propose what is then costed here.
//
// Shortcuts may rest on two facts that hold under all rules:
// - Monotony: an earlier `free`, or a shorter setup, never gives a later end.
// - A job ends no earlier than max(release, free + setup) + duration, as it does in plain timing.
// Anything more needs a property of the Problem, such as has_plain_timing().
//
// Jobs are timed as early as possible here, which decides whether an order is feasible. Where
// Problem::has_earliness(), the cost here is only a lower bound, and IdleTimes gives the true one.
#pragma once

#include <algorithm>

#include "hopt/instance.hpp"
#include "model/calendar.hpp"

namespace hopt {

/// Above the cost of any schedule. A few may be added without overflow.
constexpr Cost infeasible = Cost{1} << 60;

struct JobData {
  Time release = 0;
  Time due = never;  ///< `never` too where neither lateness nor earliness costs.
  Time deadline = never;
  Time latest_end = never;  ///< The deadline, or the horizon if that is earlier.
  Time shortest_duration = never;
  Cost late_penalty = 0;
  Cost tardiness_weight = 0;
  /// The reject penalty, or for a required job a price that makes placing it come first.
  Cost omission_cost = 0;
  int family = 0;
  bool required = true;
  bool pausable = false;
  Cost earliness_weight = 0;

  /// The most that placing it may cost. No price, rounded or capped, may keep a required job out.
  [[nodiscard]] Cost insertion_limit() const { return required ? infeasible / 4 : omission_cost; }
  /// Its window leaves it less room to move than it takes.
  [[nodiscard]] bool is_pinned() const { return deadline - release < 2 * shortest_duration; }
  /// `share` of the way from its release to the last time at which it is wanted, or to `latest`.
  [[nodiscard]] Time time_in_window(Time latest, double share) const {
    const Time window = std::max<Time>(std::min({due, deadline, latest}) - release, 0);
    return release + static_cast<Time>(share * static_cast<double>(window));
  }
  [[nodiscard]] Cost lateness_cost(Time end) const {
    return end > due ? late_penalty + tardiness_weight * (end - due) : 0;
  }
  [[nodiscard]] Cost earliness_cost(Time end) const {
    return earliness_weight * std::max<Time>(due - end, 0);
  }
};

/// A job in time. A forbidden setup, an impossible duration or a want of room in the calendar puts
/// its end at `never` or beyond, and so past the job's latest end.
struct Step {
  Time setup = 0;
  Time ready = 0;  ///< When the setup is done.
  Time start = 0;
  Time end = 0;
};

/// Where a line stands after some jobs. Its cost is `infeasible` once a rule is broken. It leaves
/// out the makespan, which is the only cost that is no sum over lines.
struct LineEnd {
  Time time = 0;
  int family = 0;
  Cost cost = 0;
};

/// What a caller knows of a line, so that a hot loop need not ask for each job: see
/// LineRules::is_plain.
enum class Timing { unknown, plain };

/// One line's view of its Problem; cheap to copy.
struct LineRules {
  const JobData* jobs = nullptr;
  const Time* durations = nullptr;  ///< By job; `never` where the line cannot make it.
  const Time* setups = nullptr;     ///< By from * family_count + to; `never` where forbidden.
  const WorkingTime* calendar = nullptr;
  Cost setup_weight = 0;
  int family_count = 0;
  bool setups_wait = false;
  bool is_plain = true;  ///< No calendar, setups do not wait, and arcs cost only their time.
  const Cost* setup_costs = nullptr;  ///< Like `setups`, if the line has any.
  const Cost* job_costs = nullptr;    ///< By job, if any costs something on this line.
  Cost fixed_cost = 0;
  /// A line with a fixed cost starts in a family that no job has, so that its first arc can pay.
  int unused_family = -1;

  [[nodiscard]] Time setup(int from_family, int to_family) const {
    return setups[from_family * family_count + to_family];
  }

  /// The job after this setup, on the line when it is free from `free` on.
  template <Timing Known = Timing::unknown>
  [[nodiscard]] Step step_after_setup(Time free, Time setup, int job) const {
    const JobData& data = jobs[job];
    const bool plain = Known == Timing::plain || is_plain;
    if (!plain && setups_wait) free = std::max(free, data.release);
    const Time start = std::max(data.release, free + setup);
    const Step step{setup, free + setup, start, start + durations[job]};
    if (plain || calendar == nullptr || step.end <= calendar->next_break(free)) return step;
    return step_across_breaks(free, setup, job);
  }

  /// The job after one of `family` that ends at `free`.
  template <Timing Known = Timing::unknown>
  [[nodiscard]] Step step(Time free, int family, int job) const {
    return step_after_setup<Known>(free, setup(family, jobs[job].family), job);
  }

  [[nodiscard]] bool allows(const Step& step, int job) const {
    return step.end <= jobs[job].latest_end;
  }

  /// The part of the changeovers' cost that their time alone tells; all of it on a plain line.
  [[nodiscard]] Cost cost_of_setup_time(Time time) const { return setup_weight * time; }
  /// Of a changeover that takes `setup`.
  template <Timing Known = Timing::unknown>
  [[nodiscard]] Cost changeover_cost(int from_family, int to_family, Time setup) const {
    const bool is_listed = Known != Timing::plain && setup_costs != nullptr;
    return cost_of_setup_time(setup) +
           (is_listed ? setup_costs[from_family * family_count + to_family] : 0);
  }
  [[nodiscard]] Cost job_cost(int job) const { return job_costs == nullptr ? 0 : job_costs[job]; }
  /// All that it costs to make the job after one of that family, whenever it ends.
  template <Timing Known = Timing::unknown>
  [[nodiscard]] Cost arc_cost(int from_family, int job, Time setup) const {
    const Cost changeover = changeover_cost<Known>(from_family, jobs[job].family, setup);
    if (Known == Timing::plain || is_plain) return changeover;
    return changeover + job_cost(job) + (from_family == unused_family ? fixed_cost : 0);
  }
  /// Of a changeover that is allowed.
  [[nodiscard]] Cost arc_cost(int from_family, int job) const {
    return arc_cost(from_family, job, setup(from_family, jobs[job].family));
  }
  /// What the arcs cost more with the job before `next`, or last if that is -1. All must be
  /// allowed.
  [[nodiscard]] Cost detour_cost(int from_family, int job, int next) const {
    if (next < 0) return arc_cost(from_family, job);
    return arc_cost(from_family, job) + arc_cost(jobs[job].family, next) -
           arc_cost(from_family, next);
  }
  /// Of a step that is allowed.
  template <Timing Known = Timing::unknown>
  [[nodiscard, gnu::always_inline]] Cost cost(int from_family, const Step& step, int job) const {
    return arc_cost<Known>(from_family, job, step.setup) + jobs[job].lateness_cost(step.end);
  }

  template <Timing Known = Timing::unknown>
  [[nodiscard]] LineEnd then(const LineEnd& end, int job) const {
    const Step next = step<Known>(end.time, end.family, job);
    const int family = jobs[job].family;
    if (!allows(next, job) || end.cost >= infeasible) return {end.time, family, infeasible};
    return {next.end, family, end.cost + cost<Known>(end.family, next, job)};
  }

 private:
  [[nodiscard]] Step step_across_breaks(Time free, Time setup, int job) const {
    const JobData& data = jobs[job];
    const Time duration = durations[job];
    const Time ready = calendar->after_working(free, setup);
    const Time in_one_piece = data.pausable ? std::min<Time>(duration, 1) : duration;
    const Time start = calendar->first_room(std::max(data.release, ready), in_one_piece);
    return {setup, ready, start,
            data.pausable ? calendar->after_working(start, duration) : start + duration};
  }
};

}  // namespace hopt
