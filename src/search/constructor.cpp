#include "search/constructor.hpp"

#include <algorithm>
#include <numeric>

namespace hopt {
namespace {

/// Reading the clock for every job would show in the profile.
bool is_time_to_stop(std::size_t jobs_done, const StopCheck& should_stop) {
  constexpr std::size_t interval = 16;
  return jobs_done % interval == interval - 1 && should_stop && should_stop();
}

void append_to_a_line(Plan& plan, int job) {
  std::optional<Insertion> best;
  Cost limit = plan.problem().job(job).insertion_limit();
  for (const int index : plan.problem().lines_of(job)) {
    const LineState& line = plan.line(index);
    const LineEnd end = line.after_job(line.before(line.size()), job);
    const Cost delta = end.cost - line.cost() + plan.makespan_delta({index, end.time});
    if (delta > limit) continue;
    best = {index, line.size(), delta};
    limit = delta;
  }
  if (best) plan.insert(job, *best);
}

/// False if, in every other gap, the job's setups and the lateness that it would surely cause there
/// eat up the `gain` of taking it out. That spares most jobs the far dearer trial.
bool might_move(const Problem& problem, const LineState& line, int position, Cost gain) {
  // Both of the bounds below rest on these.
  if (problem.has_calendars() || !problem.is_separable()) return true;
  const int job = line.jobs()[position];
  const JobData& data = problem.job(job);
  const LineRules rules = line.rules();
  // How much earlier the jobs behind can end once it is out.
  const Time advance =
      position + 1 == line.size() ? 0 : line.at(position + 1).start - line.at(position - 1).end;
  for (int gap = 0; gap <= line.size(); ++gap) {
    if (gap == position || gap == position + 1) continue;
    const Visit& before = line.at(gap - 1);
    const Time setup_in = rules.setup(before.family, data.family);
    const bool is_last = gap == line.size();
    const Time setup_out = is_last ? 0 : rules.setup(data.family, line.at(gap).family);
    if (std::max(setup_in, setup_out) == never) continue;
    Cost cost =
        problem.setup_weight() * (setup_in + setup_out - (is_last ? 0 : line.at(gap).setup));
    if (cost >= gain) continue;
    const Time free = before.end - (gap > position ? advance : 0);
    const Time end = rules.step_after_setup<Timing::plain>(free, setup_in, job).end;
    cost += data.lateness_cost(std::min(end, problem.horizon()));
    if (gap < position && end + setup_out - line.at(gap).start > line.at(gap).own_slack)
      cost += problem.least_jump();
    if (cost < gain) return true;
  }
  return false;
}

}  // namespace

Constructor::Constructor(const Problem& problem, double noise)
    : problem_(&problem), noise_(noise), inserter_(problem) {
  lines_seen_.reserve(problem.line_count());
}

void Constructor::insert(Plan& plan, int job, Random& random) {
  const auto best_on = [&](std::span<const int> lines) {
    return inserter_.best(job, plan.lines(), lines, problem_->job(job).insertion_limit(),
                          random.next());
  };
  std::optional<Insertion> best;
  if (noise_ > 0) {
    lines_seen_.clear();
    for (const int line : problem_->lines_of(job)) {
      if (!random.chance(noise_)) lines_seen_.push_back(line);
    }
    best = best_on(lines_seen_);
  }
  if (!best) best = best_on(problem_->lines_of(job));
  if (best) plan.insert(job, *best);
}

void Constructor::insert_all(Plan& plan, std::span<const int> sequence, Random& random,
                             const StopCheck& should_stop) {
  bool hurried = false;
  for (std::size_t done = 0; done < sequence.size(); ++done) {
    const int job = sequence[done];
    hurried = hurried || is_time_to_stop(done, should_stop);
    if (plan.is_placed(job)) continue;
    if (hurried) {
      append_to_a_line(plan, job);
    } else {
      insert(plan, job, random);
    }
  }
}

void Constructor::reorder(Plan& plan, int line, Random& random, const StopCheck& should_stop) {
  const LineState& state = plan.line(line);
  jobs_to_move_ = state.jobs();
  for (std::size_t done = 0; done < jobs_to_move_.size(); ++done) {
    if (is_time_to_stop(done, should_stop)) return;
    const int job = jobs_to_move_[done];
    const int position = state.position_of(job);
    Cost gain = state.cost() - state.cost_without(position);
    if (gain < -infeasible / 2) continue;
    if (!problem_->is_separable())
      gain -= plan.makespan_delta({line, state.finish_without(position)});
    if (!might_move(*problem_, state, position, gain)) continue;
    plan.erase(line, position);
    const auto better = inserter_.best(job, plan.lines(), {&line, 1}, gain - 1, random.next());
    plan.insert(job, better && better->delta < gain ? *better : Insertion{line, position, gain});
  }
}

void Constructor::reorder_fully(Plan& plan, int line, Random& random,
                                const StopCheck& should_stop) {
  for (Cost before = infeasible; plan.cost() < before;) {
    before = plan.cost();
    reorder(plan, line, random, should_stop);
  }
}

std::vector<int> jobs_by_urgency(const Problem& problem) {
  std::vector<int> jobs(problem.job_count());
  std::iota(jobs.begin(), jobs.end(), 0);
  const auto urgency = [&](int job) {
    const JobData& data = problem.job(job);
    return std::tuple(std::min(data.due, data.deadline), data.release, job);
  };
  std::sort(jobs.begin(), jobs.end(), [&](int a, int b) { return urgency(a) < urgency(b); });
  return jobs;
}

Draft first_draft(const Problem& problem, const Draft& start, Random& random,
                  const StopCheck& should_stop) {
  Plan plan(problem);
  plan.load(start);
  Constructor(problem).insert_all(plan, jobs_by_urgency(problem), random, should_stop);
  return plan.draft();
}

}  // namespace hopt
