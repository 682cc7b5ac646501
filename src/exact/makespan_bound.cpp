#include "exact/makespan_bound.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

namespace hopt {
namespace {

constexpr float price_resolution = 4096;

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
///
/// That holds whatever each line's time is worth, if each job counts where it is worth least. At
/// the best prices it is the bound of the assignment LP, and LineData::time_price comes close to
/// those.
Time by_load(const Problem& problem, const ShortestSetups& setups, float resolution) {
  // Whole numbers, at which the horizon is worth less than `never`; all 1 at resolution 0.
  std::vector<Time> prices(problem.line_count());
  for (int line = 0; line < problem.line_count(); ++line) {
    prices[line] = std::clamp<Time>(std::llround(resolution * problem.line(line).time_price), 1,
                                    never / (problem.horizon() + 2));
  }
  const auto worth = [&](int line, Time time) {
    return time > problem.horizon() ? never : prices[line] * time;
  };
  Time load = 0;
  std::vector<Time> savings(problem.line_count(), 0);
  for (int job = 0; job < problem.job_count(); ++job) {
    if (!problem.job(job).required) continue;
    Time work = never;
    for (const int line : problem.lines_of(job)) {
      work = std::min(
          work, worth(line, setups.after_a_job(line, job).time + problem.duration(job, line)));
    }
    if (work == never) work = problem.job(job).shortest_duration;
    load = std::min(load + work, never);
    for (const int line : problem.lines_of(job)) {
      const Time when_first =
          worth(line, setups.when_first(line, job) + problem.duration(job, line));
      savings[line] = std::max(savings[line], work - when_first);
    }
  }
  return first_that(0, problem.horizon(), [&](Time end) {
    Time left = load;
    for (int line = 0; line < problem.line_count() && left > 0; ++line) {
      left -= worth(line, working_time(problem.rules(line), problem.line(line).available, end)) +
              savings[line];
    }
    return left <= 0;
  });
}

}  // namespace

Time working_time(const LineRules& rules, Time begin, Time end) {
  const Time span = std::max<Time>(end - begin, 0);
  if (rules.calendar == nullptr) return span;
  return first_that(1, span + 1,
                    [&](Time work) { return rules.calendar->after_working(begin, work) > end; }) -
         1;
}

Time least_makespan(const Problem& problem, const ShortestSetups& setups) {
  const Time longest = by_longest_job(problem, setups);
  assert(longest <= problem.horizon());
  // Past the horizon there is no schedule, and costs could overflow.
  return std::min(std::max({longest, by_releases(problem), by_load(problem, setups, 0),
                            by_load(problem, setups, price_resolution)}),
                  problem.horizon());
}

}  // namespace hopt
