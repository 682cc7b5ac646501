#include "search/parts/subproblem.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace hopt {
namespace {

// What follows a block is costed at these delays, in typical durations.
constexpr std::array sampled_delays{-5.0, -1.5, -0.5, 0.0, 0.3, 1.0, 3.0, 7.0};
constexpr double stiffness_per_part = 0.04;
constexpr double most_other_parts = 20;
// Jobs further behind a block are taken to pay their present rates.
constexpr int jobs_sampled = 200;
// Past the soft deadline, a unit of time costs at least this many times what it does before.
constexpr double least_overtime_per_load = 2;
// The soft deadline lies this share before the lines' mean finish.
constexpr double hoped_gain = 0.02;

/// The change in the cost of the jobs from `position` on if the line is ready `delay` later.
double cost_of_delay(const LineState& line, int position, Time delay) {
  const LineRules& rules = line.rules();
  const int stop = std::min(position + jobs_sampled, line.size());
  double change = 0;
  for (; position < stop && delay != 0; ++position) {
    const Visit& visit = line.at(position);
    const Time free = std::max<Time>(line.at(position - 1).end + delay, 0);
    const Time end = std::min(rules.step_after_setup(free, visit.setup, visit.job).end,
                              rules.jobs[visit.job].latest_end);
    const JobData& job = rules.jobs[visit.job];
    change += static_cast<double>(job.lateness_cost(end) - job.lateness_cost(visit.end));
    delay = end - visit.end;
  }
  const Cost rate = line.last().weight_sum - line.at(position - 1).weight_sum;
  return change + static_cast<double>(delay) * static_cast<double>(rate);
}

/// The longest delay before `position` that breaks no deadline, if it is not very long.
Time deadline_slack(const LineState& line, int position) {
  Time slack = never;
  const Time waited = line.at(position - 1).wait_sum;
  for (const int stop = std::min(position + jobs_sampled, line.size()); position < stop;
       ++position) {
    const Visit& visit = line.at(position);
    slack = std::min(slack,
                     line.rules().jobs[visit.job].deadline - visit.end + visit.wait_sum - waited);
  }
  return slack;
}

void add_later_jobs(const Problem& problem, const LineState& line, int position, double stiffness,
                    EndCost& cost) {
  const Visit& next = line.at(position);
  const Time ready = line.at(position - 1).end + next.setup;
  cost.next_family = next.family;
  // A job that turns late by a flat penalty should not seem to cost anything before it does.
  const Time free_delay = next.slack + next.wait_sum - line.at(position - 1).wait_sum;
  std::vector<Time> delays;
  delays.reserve(sampled_delays.size() + 1);
  for (const double factor : sampled_delays) {
    delays.push_back(static_cast<Time>(factor * problem.typical_duration()));
  }
  if (free_delay < delays.back()) delays.push_back(free_delay);
  std::sort(delays.begin(), delays.end());
  delays.erase(std::unique(delays.begin(), delays.end()), delays.end());
  double slope = 0;
  double before = cost_of_delay(line, position, delays.front());
  for (std::size_t index = 1; index < delays.size(); ++index) {
    const double after = cost_of_delay(line, position, delays[index]);
    const double middle = static_cast<double>(delays[index] + delays[index - 1]) / 2;
    const double steeper =
        (after - before) / static_cast<double>(delays[index] - delays[index - 1]) +
        stiffness * middle;
    if (steeper > slope) cost.bends.push_back({ready + delays[index - 1], steeper - slope});
    slope = std::max(slope, steeper);
    before = after;
  }
  const Time slack = deadline_slack(line, position);
  if (slack < never / 2) cost.bends.push_back({ready + slack, static_cast<double>(cost.forbidden)});
}

Time soft_deadline(const Plan& plan) {
  const Time origin = plan.problem().time_origin();
  double sum = 0;
  for (const LineState& line : plan.lines())
    sum += static_cast<double>(std::max<Time>(line.finish() - origin, 0));
  const Time mean = origin + std::llround((1 - hoped_gain) * sum / plan.problem().line_count());
  // Where the lines cannot be level, their mean says little about the makespan.
  const auto reach = static_cast<Time>(plan.problem().typical_duration());
  return std::clamp(mean, plan.makespan() - 1 - reach, plan.makespan() - 1);
}

void add_makespan(const Plan& plan, const LineState& line, int position, EndCost& cost) {
  const Problem& problem = plan.problem();
  const auto weight = static_cast<double>(problem.makespan_weight());
  const double share = std::max(weight / problem.line_count(), 1.0);
  const double price = problem.line(line.line()).time_price;
  const bool is_last = position == line.size();
  const Time ready = line.at(position - 1).end + (is_last ? 0 : line.at(position).setup);
  const Time work_behind =
      line.last().end - ready - (line.last().wait_sum - line.at(position - 1).wait_sum);
  cost.bends.push_back({problem.time_origin(), price * share});
  cost.bends.push_back({soft_deadline(plan) - work_behind,
                        price * std::max(weight, least_overtime_per_load * share)});
}

std::vector<int> jobs_of(const Plan& plan, const Part& part) {
  std::vector<int> jobs;
  for (const auto& [line, begin, end] : part.blocks) {
    const auto first = plan.line(line).jobs().begin();
    jobs.insert(jobs.end(), first + begin, first + end);
  }
  jobs.insert(jobs.end(), part.left_out.begin(), part.left_out.end());
  return jobs;
}

/// By how much the price of ending later rises with each unit of time, on top of the jobs behind.
/// Parts are changed at once. Without it, all would move work to the same line, and far too much.
double stiffness_of(const Plan& plan, const Part& part) {
  double steepest = 0;
  for (const auto& [index, begin, end] : part.blocks) {
    const LineState& line = plan.line(index);
    const double others = static_cast<double>(line.size() - (end - begin)) / (end - begin + 1);
    const auto rate = static_cast<double>(line.last().weight_sum - line.at(end - 1).weight_sum);
    steepest = std::max(steepest, rate * std::min(others, most_other_parts));
  }
  if (part.blocks.size() == 1) return 0;
  return stiffness_per_part * steepest / plan.problem().typical_duration();
}

std::vector<Problem::Stretch> stretches_of(const Plan& plan, const Part& part) {
  const Problem& problem = plan.problem();
  // Dearer than anything that the part can gain by breaking a rule behind it, as a rule.
  Cost prohibitive = 1 + problem.makespan_weight();
  for (const auto& [line, begin, end] : part.blocks) {
    prohibitive += plan.line(line).at(end - 1).cost_sum - plan.line(line).at(begin - 1).cost_sum;
  }
  for (const int job : part.left_out) {
    prohibitive += problem.job(job).required ? 0 : problem.job(job).omission_cost;
  }
  const double stiffness = stiffness_of(plan, part);
  std::vector<Problem::Stretch> stretches;
  for (const auto& [index, begin, end] : part.blocks) {
    const LineState& line = plan.line(index);
    Problem::Stretch& stretch = stretches.emplace_back(Problem::Stretch{
        .line = index, .start = line.before(begin), .is_followed = end < line.size()});
    if (end == line.size() && problem.is_separable()) continue;
    EndCost& cost = stretch.end_cost.emplace(
        EndCost{.next_family = problem.no_family(), .forbidden = prohibitive});
    if (end < line.size()) add_later_jobs(problem, line, end, stiffness, cost);
    if (!problem.is_separable()) add_makespan(plan, line, end, cost);
  }
  return stretches;
}

}  // namespace

Subproblem::Subproblem(const Plan& plan, const Part& part)
    : blocks_(part.blocks),
      jobs_(jobs_of(plan, part)),
      problem_(plan.problem(), jobs_, stretches_of(plan, part)) {
  int first = 0;
  for (const Block& block : blocks_) {
    std::vector<int>& jobs = start_.lines.emplace_back(block.size());
    std::iota(jobs.begin(), jobs.end(), first);
    first += block.size();
  }
  start_.score = score_of(problem_, start_.lines);
}

Patch Subproblem::patch_for(const Draft& draft) const {
  Patch patch{.gain = start_.score.cost - draft.score.cost, .blocks = blocks_, .jobs = draft.lines};
  for (std::vector<int>& jobs : patch.jobs) {
    for (int& job : jobs) job = jobs_[job];
  }
  return patch;
}

}  // namespace hopt
