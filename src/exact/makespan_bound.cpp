#include "exact/makespan_bound.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <utility>
#include <vector>

namespace hopt {
namespace {

/// The first of `low` to `high` that passes a test which all later ones pass too, or `high`.
template <class Test>
Time first_that(Time low, Time high, const Test& passes) {
  while (low < high) {
    const Time middle = low + (high - low) / 2;
    if (passes(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

Time working_time_until(const LineData& line, Time end) {
  const Time span = std::max<Time>(end - line.available, 0);
  if (line.rules.calendar == nullptr) return span;
  const auto is_too_much = [&](Time work) {
    return line.rules.calendar->after_working(line.available, work) > end;
  };
  return first_that(1, span + 1, is_too_much) - 1;
}

/// The end of the required job that ends last even at its best.
Time by_longest_job(const Problem& problem, const ShortestSetups& setups) {
  Time latest = 0;
  for (int job = 0; job < problem.job_count(); ++job) {
    if (!problem.job(job).required) continue;
    Time end = never;
    for (const int line : problem.lines_of(job))
      end = std::min(end, setups.best_step(line, job).end);
    latest = std::max(latest, end);
  }
  return latest;
}

/// The required jobs that are released at some time or later must all run after it.
Time by_releases(const Problem& problem) {
  std::vector<std::pair<Time, Time>> jobs;
  for (const JobData& job : problem.jobs()) {
    if (job.required) jobs.emplace_back(job.release, job.shortest_duration);
  }
  std::ranges::sort(jobs, std::greater{});
  Time latest = 0;
  Time work = 0;
  for (const auto& [release, duration] : jobs) {
    work = std::min(work + duration, never);
    latest = std::max(latest, release + (work + problem.line_count() - 1) / problem.line_count());
  }
  return latest;
}

/// The lines' working time must hold each required job with its shortest setup after another job.
/// Only a line's first job can take less, and each line is credited with the most that one saves.
Time by_load(const Problem& problem, const ShortestSetups& setups) {
  Time load = 0;
  std::vector<Time> savings(problem.line_count(), 0);
  for (int job = 0; job < problem.job_count(); ++job) {
    if (!problem.job(job).required) continue;
    Time work = never;
    for (const int line : problem.lines_of(job)) {
      work = std::min(work, setups.after_a_job(line, job) + problem.duration(job, line));
    }
    if (work == never) work = problem.job(job).shortest_duration;
    load = std::min(load + work, never);
    for (const int line : problem.lines_of(job)) {
      const Time when_first = setups.when_first(line, job) + problem.duration(job, line);
      savings[line] = std::max(savings[line], work - when_first);
    }
  }
  return first_that(0, problem.horizon(), [&](Time end) {
    Time left = load;
    for (int line = 0; line < problem.line_count() && left > 0; ++line) {
      left -= working_time_until(problem.line(line), end) + savings[line];
    }
    return left <= 0;
  });
}

}  // namespace

Time least_makespan(const Problem& problem, const ShortestSetups& setups) {
  const Time longest = by_longest_job(problem, setups);
  assert(longest <= problem.horizon());
  // Past the horizon there is no schedule, and costs could overflow.
  return std::min(std::max({longest, by_releases(problem), by_load(problem, setups)}),
                  problem.horizon());
}

}  // namespace hopt
