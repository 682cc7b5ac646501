#include "search/constructor.hpp"

#include <algorithm>
#include <tuple>

#include "search/start/list_schedule.hpp"

namespace hopt {
namespace {

/// Reading the clock for every job would show in the profile.
constexpr std::int64_t work_between_checks = 20'000;

void append_all(Plan& plan, std::span<const int> sequence) {
  std::vector<LineEnd> ends;
  for (const LineState& line : plan.lines()) ends.push_back(line.before(line.size()));
  ListSchedule appended(plan.problem(), std::move(ends));
  for (const int job : sequence) {
    if (!plan.is_placed(job)) appended.add(job);
  }
  appended.finish();
  for (const LineState& line : plan.lines()) {
    const std::vector<int>& more = appended.jobs(line.line());
    if (more.empty()) continue;
    std::vector<int> jobs = line.jobs();
    jobs.insert(jobs.end(), more.begin(), more.end());
    plan.assign(line.line(), jobs);
  }
}

/// False if, in every other gap, the job's setups and the lateness that it would surely cause there
/// eat up the `gain` of taking it out. That spares most jobs the far dearer trial.
bool might_move(const Problem& problem, const LineState& line, int position, Cost gain) {
  // Both of the bounds below rest on these.
  if (problem.has_calendars() || !problem.is_separable() || problem.has_earliness() ||
      problem.has_priced_arcs())
    return true;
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
    Cost cost = rules.cost_of_setup_time(setup_in + setup_out - (is_last ? 0 : line.at(gap).setup));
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
    : problem_(&problem), noise_(noise), inserter_(problem), next_check_(work_between_checks) {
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
  int places = 0;
  int longest = 0;
  for (const int line : problem_->lines_of(job)) {
    places += plan.line(line).size() + 1;
    longest = std::max(longest, plan.line(line).size());
  }
  work_ += work_of_an_insertion(*problem_, places, longest);
  if (best) plan.insert(job, *best);
}

bool Constructor::is_time_to_stop(const StopCheck& should_stop) {
  if (work() < next_check_ || !should_stop) return false;
  if (should_stop()) return true;
  next_check_ = work() + work_between_checks;
  return false;
}

void Constructor::insert_all(Plan& plan, std::span<const int> sequence, Random& random,
                             const StopCheck& should_stop) {
  for (std::size_t done = 0; done < sequence.size(); ++done) {
    if (plan.is_placed(sequence[done])) continue;
    if (is_time_to_stop(should_stop)) return append_all(plan, sequence.subspan(done));
    insert(plan, sequence[done], random);
  }
}

void Constructor::reorder(Plan& plan, int line, Random& random, const StopCheck& should_stop) {
  const LineState& state = plan.line(line);
  jobs_to_move_ = state.jobs();
  for (const int job : jobs_to_move_) {
    if (is_time_to_stop(should_stop)) return;
    work_ += state.size();
    const int position = state.position_of(job);
    Cost gain = state.cost() - state.cost_without(position);
    if (gain < -infeasible / 2) continue;
    if (!problem_->is_separable())
      gain -= plan.makespan_delta({line, state.finish_without(position)});
    if (!might_move(*problem_, state, position, gain)) continue;
    work_ += work_of_an_insertion(*problem_, state.size(), state.size());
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

std::int64_t work_of_an_insertion(const Problem& problem, std::int64_t places,
                                  std::int64_t length) {
  constexpr std::int64_t timings_with_idle_time = 12;
  if (problem.has_earliness()) return 1 + 2 * places + timings_with_idle_time * length;
  constexpr std::int64_t places_bounded_at_once = 8;
  // Under these the bounds are weak, and the jobs behind some share of the places must be timed.
  const bool times_suffixes = problem.has_tardiness() || problem.has_calendars();
  constexpr std::int64_t places_per_suffix = 8;
  return 1 + places / places_bounded_at_once + length +
         (times_suffixes ? length * length / places_per_suffix : 0);
}

std::vector<int> jobs_by_urgency(const Problem& problem) {
  std::vector<std::tuple<Time, Time, Time, int>> keys;
  keys.reserve(problem.job_count());
  for (int job = 0; job < problem.job_count(); ++job) {
    const JobData& data = problem.job(job);
    const Time length = problem.is_separable() ? 0 : data.shortest_duration;
    keys.emplace_back(std::min(data.due, data.deadline), data.release, -length, job);
  }
  std::sort(keys.begin(), keys.end());
  std::vector<int> jobs;
  jobs.reserve(keys.size());
  for (const auto& key : keys) jobs.push_back(std::get<int>(key));
  return jobs;
}

}  // namespace hopt
