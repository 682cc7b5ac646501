// The plain checker. It follows the problem's definition word for word and must stay that simple.
// It shares only the choice of idle time with the search, and checks those times like any others.
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <stdexcept>

#include "hopt/solution.hpp"
#include "model/cheapest_timing.hpp"
#include "model/horizon.hpp"
#include "model/limits.hpp"

namespace hopt {
namespace {

struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// One line's breaks. Both searches give up at some time after `latest`.
struct Breaks {
  std::span<const Break> breaks;
  Time latest = 0;

  /// Of the breaks that end after `time`, the one that begins first.
  [[nodiscard]] Break next(Time time) const {
    Break first{never, never};
    for (const auto& [from, to, every] : breaks) {
      const Time shift = every && time >= to ? ((time - to) / *every + 1) * *every : 0;
      if (to + shift > time && from + shift < first.from) first = {from + shift, to + shift};
    }
    return first;
  }

  [[nodiscard]] Time after_working(Time time, Time work) const {
    while (work > 0 && time <= latest) {
      const Break coming = next(time);
      if (time + work <= coming.from) break;
      work -= std::max<Time>(coming.from - time, 0);
      time = coming.to;
    }
    return time + work;
  }

  [[nodiscard]] Time first_room(Time time, Time length) const {
    while (length > 0 && time <= latest) {
      const Break coming = next(time);
      if (time + length <= coming.from) break;
      time = coming.to;
    }
    return time;
  }
};

using Starts = std::vector<std::vector<Time>>;

class Checker {
 public:
  /// Without `starts`, every job starts as early as it can.
  Checker(const Instance& instance, const Starts* starts)
      : instance_(instance),
        starts_(starts),
        may_wait_(has_earliness(instance)),
        seen_(instance.jobs.size()) {
    if (instance.calendars.empty() || may_wait_) return;
    latest_ = reach_of(instance).horizon;
  }

  CheckResult check(const Schedule& schedule) {
    if (schedule.lines.size() != instance_.lines.size()) {
      throw Fault(fmt::format("the schedule has {} lines and the instance {}",
                              schedule.lines.size(), instance_.lines.size()));
    }
    if (starts_ != nullptr &&
        !std::ranges::equal(*starts_, schedule.lines, {}, std::ranges::size, std::ranges::size)) {
      throw Fault("there must be one start for each job on each line");
    }
    for (int line = 0; line < std::ssize(schedule.lines); ++line) {
      run_line(line, schedule.lines[line]);
    }
    for (const int index : schedule.rejected) reject(take(index));
    const auto missing = std::find(seen_.begin(), seen_.end(), false);
    if (missing != seen_.end()) {
      throw Fault(fmt::format("job {} is missing", instance_.jobs[missing - seen_.begin()].id));
    }
    result_.makespan_cost = instance_.makespan_weight * result_.makespan;
    return std::move(result_);
  }

 private:
  const Job& take(int index) {
    if (index < 0 || index >= std::ssize(seen_)) {
      throw Fault(fmt::format("there is no job number {}", index));
    }
    const Job& job = instance_.jobs[index];
    if (seen_[index]) throw Fault(fmt::format("job {} is listed twice", job.id));
    seen_[index] = true;
    return job;
  }

  void reject(const Job& job) {
    if (!job.reject_penalty) throw Fault(fmt::format("job {} cannot be rejected", job.id));
    result_.rejection_cost += *job.reject_penalty;
  }

  [[nodiscard]] Time duration(const Job& job, int line) const {
    for (const LineDuration& option : job.durations) {
      if (option.line == line) return option.duration;
    }
    throw Fault(fmt::format("job {} cannot run on line {}", job.id, instance_.lines[line].id));
  }

  [[nodiscard]] Time setup(const Line& line, std::optional<int> before, const Job& job) const {
    if (!line.setup_table || !before || !job.family) return 0;
    const auto time = instance_.setup_tables[*line.setup_table].times[*before][*job.family];
    if (!time) {
      throw Fault(fmt::format("line {}: the changeover {} -> {} before job {} is forbidden",
                              line.id, instance_.families[*before], instance_.families[*job.family],
                              job.id));
    }
    return *time;
  }

  [[nodiscard]] Time stated_start(const Job& job, Time stated, Time earliest) const {
    if (stated < earliest) {
      throw Fault(
          fmt::format("job {} cannot start at {}: the earliest is {}", job.id, stated, earliest));
    }
    if (stated > earliest && !may_wait_) {
      throw Fault(fmt::format("job {} starts at {}, not at {}: without earliness no job waits",
                              job.id, earliest, stated));
    }
    if (stated > limits::time) throw Fault(fmt::format("job {} starts after 2^53", job.id));
    return stated;
  }

  void charge(const Job& job, const JobTiming& timing, int line_index, std::optional<int> before) {
    const Line& line = instance_.lines[line_index];
    result_.setup_cost += instance_.setup_weight * timing.setup;
    if (line.setup_cost_table && before && job.family) {
      result_.setup_cost +=
          instance_.setup_cost_tables[*line.setup_cost_table].costs[*before][*job.family];
    }
    for (const LineCost& each : job.line_costs) {
      if (each.line == line_index) result_.assignment_cost += each.cost;
    }
    result_.earliness_cost += job.earliness_weight * timing.earliness;
    if (timing.lateness == 0) return;
    // Only stated times can pass the limit that validation has checked.
    if (job.tardiness_weight > (limits::cost - result_.lateness_cost) / timing.lateness) {
      throw Fault(fmt::format("job {} ends so late that the cost passes 2^53", job.id));
    }
    result_.lateness_cost += job.late_penalty + job.tardiness_weight * timing.lateness;
  }

  void run_line(int line_index, const std::vector<int>& jobs) {
    const Line& line = instance_.lines[line_index];
    std::vector<JobTiming>& timings = result_.lines.emplace_back();
    Breaks breaks{.breaks = {}, .latest = latest_};
    if (line.calendar) breaks.breaks = instance_.calendars[*line.calendar].breaks;
    Time end = line.available;
    std::optional<int> family = line.initial_family;
    if (!jobs.empty()) result_.fixed_cost += line.fixed_cost;
    for (const int index : jobs) {
      const Job& job = take(index);
      const Time changeover = setup(line, family, job);
      const Time length = duration(job, line_index);
      const Time free = instance_.setups_wait_for_release ? std::max(end, job.release) : end;
      const Time set_up = breaks.after_working(free, changeover);
      Time start = breaks.first_room(std::max(job.release, set_up),
                                     job.pausable ? std::min<Time>(length, 1) : length);
      if (starts_ != nullptr && start <= latest_)
        start = stated_start(job, (*starts_)[line_index][timings.size()], start);
      end = breaks.after_working(start, length);
      if (end > latest_) {
        throw Fault(fmt::format("job {} finds no room between the breaks of line {} after {}",
                                job.id, line.id, free));
      }
      if (job.deadline && end > *job.deadline) {
        throw Fault(
            fmt::format("job {} ends at {}, after its deadline {}", job.id, end, *job.deadline));
      }
      const Time lateness = job.due && end > *job.due ? end - *job.due : 0;
      const Time earliness =
          job.earliness_weight > 0 ? std::max<Time>(job.due.value_or(end) - end, 0) : 0;
      result_.makespan = std::max(result_.makespan, end);
      const Time setup_start = breaks.first_room(free, std::min<Time>(changeover, 1));
      timings.push_back({index, changeover, start, end, lateness, setup_start, set_up, earliness});
      charge(job, timings.back(), line_index, family);
      family = job.family;
    }
  }

  const Instance& instance_;
  const Starts* starts_;
  bool may_wait_;
  std::vector<bool> seen_;
  Time latest_ = never;  ///< A job that has found no room by then never will.
  CheckResult result_;
};

CheckResult checked(const Instance& instance, const Schedule& schedule, const Starts* starts) {
  try {
    return Checker(instance, starts).check(schedule);
  } catch (const Fault& fault) {
    return {.fault = fault.what()};
  }
}

/// For a line whose jobs have these times when none waits.
std::vector<Time> cheapest_starts(const Instance& instance, std::span<const JobTiming> earliest) {
  std::vector<TimedJob> jobs;
  for (const JobTiming& timing : earliest) {
    const Job& job = instance.jobs[timing.job];
    jobs.push_back({.lead = timing.setup + timing.end - timing.start,
                    .earliest = timing.end,
                    .due = job.due.value_or(never),
                    .deadline = job.deadline.value_or(never),
                    .earliness_weight = job.due ? job.earliness_weight : 0,
                    .tardiness_weight = job.tardiness_weight,
                    .late_penalty = job.late_penalty});
  }
  std::vector<Time> times;
  CheapestTiming().time(0, jobs, times);
  for (std::size_t at = 0; at < times.size(); ++at)
    times[at] -= earliest[at].end - earliest[at].start;
  return times;
}

}  // namespace

CheckResult check(const Instance& instance, const Schedule& schedule) {
  CheckResult earliest = checked(instance, schedule, nullptr);
  if (earliest.fault || !has_earliness(instance)) return earliest;
  Starts starts;
  for (const auto& line : earliest.lines) starts.push_back(cheapest_starts(instance, line));
  return checked(instance, schedule, &starts);
}

CheckResult check_with_starts(const Instance& instance, const Schedule& schedule,
                              const Starts& starts) {
  return checked(instance, schedule, &starts);
}

}  // namespace hopt
