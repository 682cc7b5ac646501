// Tries the rules that suit the problem, as far as a fixed amount of work allows, and keeps the
// best.
#include <algorithm>
#include <array>

#include "search/constructor.hpp"
#include "search/start/dispatch.hpp"
#include "search/start/list_schedule.hpp"

namespace hopt {
namespace {

// Work counts the jobs timed, or their like.
constexpr std::int64_t work_for_dispatching = 12'000'000;
constexpr std::int64_t work_for_inserting = 16'000'000;
constexpr std::int64_t work_of_sorting_a_job = 40;

constexpr int shortest_shortlist = 8;
constexpr int longest_shortlist = 256;
// The likeliest come first, since a large instance has time for few.
constexpr std::array backward_look_aheads{1.0, 0.2, 0.03};
constexpr std::array slack_look_aheads{2.0, 6.0, 0.7, 20.0};
constexpr std::array waste_look_aheads{0.3, 0.1, 1.0, 0.03};

std::int64_t job_line_pairs(const Problem& problem) {
  std::int64_t pairs = 0;
  for (int line = 0; line < problem.line_count(); ++line) {
    pairs += std::ssize(problem.line(line).jobs);
  }
  return pairs;
}

void try_dispatching(const Problem& problem, Draft& best, const StopCheck& should_stop) {
  const std::int64_t jobs = problem.job_count();
  const bool can_waste = problem.has_setups() || problem.has_releases() || problem.line_count() > 1;
  const auto tries = std::ssize(slack_look_aheads) + std::ssize(waste_look_aheads);
  const auto shortlist = static_cast<int>(std::clamp<std::int64_t>(
      can_waste ? work_for_dispatching / tries / jobs : 0, shortest_shortlist, longest_shortlist));
  const std::int64_t work_of_a_try =
      job_line_pairs(problem) + jobs * (shortlist + work_of_sorting_a_job);
  std::int64_t work = 0;
  const auto may_try = [&] {
    const bool is_first = work == 0;
    work += work_of_a_try;
    return (is_first || work <= work_for_dispatching) && !(should_stop && should_stop());
  };

  if (problem.line_count() == 1 && !problem.has_releases()) {
    const auto looked_at = static_cast<int>(std::max<std::int64_t>(
        work_for_dispatching / std::ssize(backward_look_aheads) / jobs, shortest_shortlist));
    for (const double look_ahead : backward_look_aheads) {
      if (may_try()) keep_better(best, dispatch_backwards(problem, look_ahead, looked_at));
    }
    work = 0;
  }
  Draft forwards;
  LookAhead chosen{slack_look_aheads.front(), waste_look_aheads.front()};
  const auto try_forwards = [&](const LookAhead& look_ahead) {
    if (may_try() && keep_better(forwards, dispatch_forwards(problem, look_ahead, shortlist))) {
      chosen = look_ahead;
    }
  };
  for (const double slack : slack_look_aheads) try_forwards({slack, chosen.waste});
  for (const double waste : std::span(waste_look_aheads).subspan(1)) {
    if (can_waste) try_forwards({chosen.slack, waste});
  }
  keep_better(best, forwards);
}

}  // namespace

Draft completed(const Problem& problem, const Draft& start, Random& random,
                const StopCheck& should_stop) {
  Plan plan(problem);
  plan.load(start);
  if (plan.left_out_count() == 0) return plan.draft();
  Constructor constructor(problem);
  std::vector<int> jobs = jobs_by_urgency(problem);
  // Pinned jobs would find their places taken.
  std::stable_partition(jobs.begin(), jobs.end(), [&](int job) {
    return problem.job(job).required && problem.job(job).is_pinned();
  });
  constructor.insert_all(plan, jobs, random, [&] {
    return constructor.work() > work_for_inserting || (should_stop && should_stop());
  });
  return plan.draft();
}

Draft first_draft(const Problem& problem, const Draft& start, Random& random,
                  const StopCheck& should_stop) {
  const bool has_start = std::any_of(start.lines.begin(), start.lines.end(),
                                     [](const std::vector<int>& jobs) { return !jobs.empty(); });
  if (has_start) return completed(problem, start, random, should_stop);

  Draft best = list_draft(problem, jobs_by_urgency(problem));
  if (best.score == Score{0, 0}) return best;
  if (problem.has_tardiness()) try_dispatching(problem, best, should_stop);
  // On average, half of the jobs are there when one comes.
  const std::int64_t length = problem.job_count() / problem.line_count() / 2;
  const std::int64_t places = job_line_pairs(problem) / problem.line_count() / 2;
  if (problem.job_count() * work_of_an_insertion(problem, places, length) <= work_for_inserting) {
    keep_better(best, completed(problem, {}, random, should_stop));
  }
  return best;
}

}  // namespace hopt
