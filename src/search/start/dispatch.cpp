#include "search/start/dispatch.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <queue>
#include <utility>

#include "search/start/list_schedule.hpp"
#include "search/start/sorted_jobs.hpp"

namespace hopt {
namespace {

double real(Time time) { return static_cast<double>(time); }

Time target_end(const JobData& job) { return std::min(job.due, job.latest_end); }

/// Its weight for each unit of its duration; never 0. A late penalty is spread over a typical job.
double weight_ratio(const Problem& problem, const JobData& job) {
  constexpr double trifle = 1e-3;
  const double weight =
      real(job.tardiness_weight) + real(job.late_penalty) / problem.typical_duration();
  return (weight + trifle) / (real(job.shortest_duration) + trifle);
}

struct Candidate {
  int job = 0;
  double log_ratio = 0;
  Time latest_start = 0;
};

/// Hands out the jobs by their priority without regard to waste. In logarithms, the order of the
/// jobs with slack does not change with time, and neither does that of the jobs without.
class Backlog {
 public:
  Backlog(const Problem& problem, double slack_scale)
      : problem_(&problem),
        slack_scale_(slack_scale),
        by_release_(sorted_by(problem, [](const JobData& job) { return job.release; })) {}

  /// There must be one left. Jobs released after `now` come only when no others are left.
  Candidate take(Time now) {
    while (released_ < by_release_.size() &&
           (by_release_[released_].first <= now || (relaxed_.empty() && urgent_.empty()))) {
      const Candidate next = candidate(by_release_[released_++].second);
      relaxed_.emplace(next.log_ratio - real(next.latest_start) / slack_scale_, next.job);
    }
    // A job whose slack is used up is overrated there, so it comes to the top before it matters.
    while (!relaxed_.empty()) {
      const Candidate top = candidate(relaxed_.top().second);
      if (top.latest_start > now) break;
      relaxed_.pop();
      urgent_.emplace(top.log_ratio, top.job);
    }
    const bool is_urgent = relaxed_.empty() ||
                           (!urgent_.empty() &&
                            urgent_.top().first >= relaxed_.top().first + real(now) / slack_scale_);
    auto& queue = is_urgent ? urgent_ : relaxed_;
    const int job = queue.top().second;
    queue.pop();
    return candidate(job);
  }

 private:
  [[nodiscard]] Candidate candidate(int job) const {
    const JobData& data = problem_->job(job);
    return {job, std::log(weight_ratio(*problem_, data)),
            target_end(data) - data.shortest_duration};
  }

  const Problem* problem_;
  double slack_scale_;
  std::vector<std::pair<Time, int>> by_release_;
  std::size_t released_ = 0;
  std::priority_queue<std::pair<double, int>> relaxed_;
  std::priority_queue<std::pair<double, int>> urgent_;
};

}  // namespace

Draft dispatch_forwards(const Problem& problem, const LookAhead& look_ahead, int shortlist) {
  const double slack_scale = look_ahead.slack * problem.typical_duration();
  const double waste_scale = look_ahead.waste * problem.typical_duration();
  Backlog backlog(problem, slack_scale);
  ListSchedule schedule(problem);
  std::vector<Candidate> candidates;
  Time now = problem.time_origin();
  for (int left = problem.job_count(); left > 0; --left) {
    while (std::ssize(candidates) < std::min(shortlist, left)) {
      candidates.push_back(backlog.take(now));
    }
    // The candidates take turns to name their first free line, so that it has work to choose from.
    Candidate* chosen = &candidates[left % candidates.size()];
    const std::span<const int> lines = problem.lines_of(chosen->job);
    const auto line = std::min_element(lines.begin(), lines.end(), [&](int a, int b) {
      return schedule.end(a).time < schedule.end(b).time;
    });
    if (line != lines.end()) {
      const LineRules rules = problem.rules(*line);
      const LineEnd end = schedule.end(*line);
      now = std::max(now, end.time);
      double highest = std::numeric_limits<double>::lowest();
      for (Candidate& each : candidates) {
        const double most =
            each.log_ratio - real(std::max<Time>(each.latest_start - end.time, 0)) / slack_scale;
        if (most <= highest) continue;
        const Step step = rules.step(end.time, end.family, each.job);
        const Time waste = step.end - end.time - rules.jobs[each.job].shortest_duration;
        const double priority = most - real(waste) / waste_scale;
        if (priority <= highest || !rules.allows(step, each.job)) continue;
        highest = priority;
        chosen = &each;
      }
    }
    schedule.add(chosen->job);
    *chosen = candidates.back();
    candidates.pop_back();
  }
  schedule.finish();
  return schedule.draft();
}

Draft dispatch_backwards(const Problem& problem, double look_ahead, int shortlist) {
  assert(problem.line_count() == 1);
  const auto by_due = sorted_by(problem, [](const JobData& job) { return -target_end(job); });
  const auto by_ratio =
      sorted_by(problem, [&](const JobData& job) { return weight_ratio(problem, job); });
  const auto duration = [&](int job) {
    return problem.can_run(job, 0) ? problem.duration(job, 0) : 0;
  };
  Time end = problem.line(0).available;
  for (int job = 0; job < problem.job_count(); ++job) end += duration(job);

  const double reach = look_ahead * real(end - problem.line(0).available + 1);
  std::vector<double> rates(problem.job_count());
  for (const auto& [ratio, job] : by_ratio) rates[job] = ratio / reach;
  std::vector<char> is_taken(problem.job_count());
  std::vector<int> order(problem.job_count());
  std::size_t latest = 0;
  std::size_t lightest = 0;
  for (auto place = order.rbegin(); place != order.rend(); ++place) {
    while (is_taken[by_due[latest].second] != 0) ++latest;
    while (is_taken[by_ratio[lightest].second] != 0) ++lightest;
    auto [least, chosen] = by_ratio[lightest];
    for (std::size_t at = latest; at < std::min(latest + shortlist, by_due.size()); ++at) {
      const int job = by_due[at].second;
      const double lateness = real(std::max<Time>(end + by_due[at].first, 0));
      if (lateness >= reach) break;
      const double ratio = lateness * rates[job];
      if (is_taken[job] != 0 || ratio >= least) continue;
      least = ratio;
      chosen = job;
    }
    *place = chosen;
    is_taken[chosen] = 1;
    end -= duration(chosen);
  }
  return list_draft(problem, order);
}

}  // namespace hopt
