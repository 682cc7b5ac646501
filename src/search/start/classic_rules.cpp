#include "search/start/classic_rules.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <queue>

#include "search/plan.hpp"
#include "search/start/list_schedule.hpp"
#include "search/start/sorted_jobs.hpp"

namespace hopt {
namespace {

/// Setups, waits and slow lines take time that the pooled line does not see.
constexpr std::array tried_loads{1.0, 1.1, 1.25, 1.5, 2.0, 3.0};
/// In jobs timed, or their like.
constexpr std::int64_t most_rule_work = 20'000'000;
constexpr int work_to_rank_a_job = 40;

template <class Key>
std::vector<int> jobs_by(const Problem& problem, Key key) {
  std::vector<int> jobs;
  jobs.reserve(problem.job_count());
  for (const auto& keyed : sorted_by(problem, key)) jobs.push_back(keyed.second);
  return jobs;
}

/// On the pooled line.
double work_of(const Problem& problem, const JobData& job) {
  const Time duration = job.shortest_duration == never ? 0 : job.shortest_duration;
  return static_cast<double>(duration) / problem.line_count();
}

double since_origin(const Problem& problem, Time time) {
  return static_cast<double>(time - problem.time_origin());
}

Time wanted_by(const JobData& job) { return std::min(job.due, job.deadline); }

/// Leaves out a line's last job for as long as that saves more of the makespan than it costs.
Draft without_stragglers(const Problem& problem, const Draft& draft, const StopCheck& should_stop) {
  Plan plan(problem);
  plan.load(draft);
  while (!should_stop()) {
    const LineState& line = *std::ranges::max_element(plan.lines(), {}, &LineState::finish);
    if (line.size() == 0 || problem.job(line.last().job).required) break;
    const int last = line.size() - 1;
    const Cost saved = line.cost() - line.cost_without(last) -
                       plan.makespan_delta({line.line(), line.finish_without(last)});
    if (saved <= problem.job(line.last().job).omission_cost) break;
    plan.erase(line.line(), last);
  }
  return plan.draft();
}

}  // namespace

std::vector<int> backwards_within_deadlines(const Problem& problem) {
  const std::vector<int> by_deadline =
      jobs_by(problem, [](const JobData& job) { return -job.deadline; });
  const std::vector<int> by_date =
      jobs_by(problem, [](const JobData& job) { return -wanted_by(job); });
  double end = 0;
  for (const JobData& job : problem.jobs()) end += work_of(problem, job);
  // A job may enter twice: when it may end here, and when it is on time here.
  std::priority_queue<std::pair<double, int>> candidates;
  std::vector<char> is_taken(problem.job_count());
  std::vector<int> order;
  auto allowed = by_deadline.begin();
  auto on_time = by_date.begin();
  while (std::ssize(order) < problem.job_count()) {
    for (; allowed != by_deadline.end(); ++allowed) {
      const JobData& job = problem.job(*allowed);
      if (since_origin(problem, job.deadline) < end && !candidates.empty()) break;
      candidates.emplace(
          -static_cast<double>(job.tardiness_weight) / (work_of(problem, job) + 1e-9), *allowed);
    }
    for (;
         on_time != by_date.end() && since_origin(problem, wanted_by(problem.job(*on_time))) >= end;
         ++on_time) {
      candidates.emplace(1 + work_of(problem, problem.job(*on_time)), *on_time);
    }
    const int job = candidates.top().second;
    candidates.pop();
    if (std::exchange(is_taken[job], 1) != 0) continue;
    order.push_back(job);
    end -= work_of(problem, problem.job(job));
  }
  std::ranges::reverse(order);
  return order;
}

std::vector<int> without_the_least_worthy(const Problem& problem, double load) {
  std::vector<int> order = jobs_by(problem, wanted_by);
  std::priority_queue<std::pair<double, int>> time_per_penalty;
  std::vector<char> is_dropped(problem.job_count());
  double end = 0;
  for (const int index : order) {
    const JobData& job = problem.job(index);
    const Cost penalty = job.due < job.deadline ? job.late_penalty
                         : job.required         ? 0
                                                : job.omission_cost;
    if (penalty > 0)
      time_per_penalty.emplace(work_of(problem, job) / static_cast<double>(penalty), index);
    end += load * work_of(problem, job);
    for (; end > since_origin(problem, wanted_by(job)) && !time_per_penalty.empty();
         time_per_penalty.pop()) {
      is_dropped[time_per_penalty.top().second] = 1;
      end -= load * work_of(problem, problem.job(time_per_penalty.top().second));
    }
  }
  std::stable_partition(order.begin(), order.end(), [&](int job) { return is_dropped[job] == 0; });
  return order;
}

Draft fill_shifts(const Problem& problem) {
  std::multimap<Time, int> left;
  for (int job = 0; job < problem.job_count(); ++job)
    left.emplace(problem.job(job).shortest_duration, job);
  ListSchedule schedule(problem);
  while (!left.empty()) {
    auto chosen = std::prev(left.end());
    const std::span<const int> lines = problem.lines_of(chosen->second);
    // Some line's present shift may have room for a shorter job.
    for (const int line : lines) {
      const WorkingTime* calendar = problem.rules(line).calendar;
      if (calendar == nullptr) continue;
      const Time free = schedule.end(line).time;
      const auto too_long = left.upper_bound(calendar->next_break(free) - free);
      if (too_long != left.begin()) chosen = std::prev(too_long);
    }
    schedule.add(chosen->second);
    left.erase(chosen);
  }
  schedule.finish();
  return schedule.draft();
}

Draft best_of_classic_rules(const Problem& problem, Draft best, const StopCheck& should_stop) {
  std::int64_t work = 0;
  const auto consider = [&](bool applies, const auto& rule) {
    if (!applies || work > most_rule_work || should_stop()) return;
    work += std::int64_t{problem.job_count()} * (problem.line_count() + work_to_rank_a_job);
    keep_better(best, rule());
  };
  const bool has_deadlines =
      std::ranges::any_of(problem.jobs(), [](const JobData& job) { return job.deadline < never; });
  consider(has_deadlines, [&] {
    return list_draft(problem, jobs_by(problem, [](const JobData& job) { return job.deadline; }));
  });
  consider(has_deadlines && problem.has_tardiness(),
           [&] { return list_draft(problem, backwards_within_deadlines(problem)); });
  for (const double load : tried_loads) {
    consider(problem.has_flat_penalties() || problem.has_optional_jobs(),
             [&] { return list_draft(problem, without_the_least_worthy(problem, load)); });
  }
  consider(problem.has_calendars(), [&] { return fill_shifts(problem); });
  consider(!problem.is_separable() && problem.has_optional_jobs(),
           [&] { return without_stragglers(problem, best, should_stop); });
  return best;
}

}  // namespace hopt
