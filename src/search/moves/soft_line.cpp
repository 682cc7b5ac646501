#include "search/moves/soft_line.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

#include "support/first_after.hpp"

namespace hopt {

SoftLine::SoftLine(const Problem& problem, int line, const Penalties& penalties)
    : problem_(&problem),
      penalties_(&penalties),
      rules_(problem.rules(line)),
      origin_(problem.time_origin()),
      time_price_(problem.line(line).time_price),
      line_(line),
      kind_(problem.line(line).kind),
      end_cost_(problem.line(line).end_cost ? &*problem.line(line).end_cost : nullptr),
      visits_{{.end = problem.line(line).available}},
      families_{problem.line(line).initial_family},
      tallies_(1) {
  if (problem.has_earliness()) idle_times_.emplace(problem, line);
  assign_from(0, {});
}

int SoftLine::position_at(Time time) const {
  return first_after(time, size_, [&](int position) { return at(position).end; });
}

SoftEnd SoftLine::then_breaking_a_rule(const SoftEnd& end, int job, Step step) const {
  const JobData& data = rules_.jobs[job];
  if (step.end >= never) return {end.time, data.family, std::numeric_limits<double>::infinity()};
  const Time warp = std::max<Time>(step.end - data.deadline, 0);
  const bool is_forbidden = rules_.setup(end.family, data.family) == never;
  const double price =
      penalties_->warp * static_cast<double>(warp) + (is_forbidden ? penalties_->forbidden : 0);
  step.end -= warp;
  return {step.end, data.family,
          end.energy + static_cast<double>(rules_.cost(end.family, step, job)) + price};
}

void SoftLine::reprice() {
  if (is_warped_ || has_forbidden_) return assign_from(0, std::vector(jobs_));
  close();
}

void SoftLine::assign_from(int position, std::span<const int> jobs) {
  jobs_.resize(position);
  jobs_.insert(jobs_.end(), jobs.begin(), jobs.end());
  size_ = static_cast<int>(jobs_.size());
  if (families_.size() < jobs_.size() + 2) {
    const std::size_t room = 2 * jobs_.size() + 2;
    visits_.resize(room);
    families_.resize(room);
    burdens_.resize(room);
    tallies_.resize(room);
  }
  if (idle_times_) return take_idle_times();
  if (rules_.is_plain) {
    time_visits<Timing::plain>(position);
  } else {
    time_visits<Timing::unknown>(position);
  }
  link_runs(position);
  close();
}

void SoftLine::take_idle_times() {
  IdleTimes& times = idle_times_.value();
  times.assign(jobs_);
  for (int position = 0; position < size_; ++position) {
    SoftVisit& visit = visits_[position + 1];
    visit.job = jobs_[position];
    visit.end = times.end(position);
    families_[position + 1] = rules_.jobs[visit.job].family;
    burdens_[position] =
        problem_->burdens_from(line_, families_[position])[families_[position + 1]];
  }
  tallies_[size_].cost = times.cost();
  visits_[size_].energy_sum = static_cast<double>(times.cost());
  close();
}

template <Timing Known>
void SoftLine::time_visits(int position) {
  const float* burdens = problem_->burdens_from(line_, 0);
  SoftEnd end = before(position);
  SoftVisit visit = visits_[position];
  Tally tally = tallies_[position];
  for (; position < size_; ++position) {
    const int job = jobs_[position];
    const JobData& data = rules_.jobs[job];
    const int from = end.family;
    const Time setup = rules_.setup(from, data.family);
    Step step = soft_step<Known>(end, job);
    assert(step.end < never);
    const bool is_warped = step.end > data.deadline;
    visit.wait_sum += step.end - end.time - step.setup - rules_.durations[job];
    tally.waits = data.release > (rules_.setups_wait ? end.time : step.ready);
    end = then<Known>(end, job);
    step.end = end.time;
    const bool is_late = end.time > data.due;
    visit.rate_sum +=
        is_warped ? penalties_->warp : static_cast<double>(is_late ? data.tardiness_weight : 0);
    visit.penalty_sum += static_cast<double>(is_late ? data.late_penalty : 0);
    tally.warps += is_warped ? 1 : 0;
    tally.forbidden += setup == never ? 1 : 0;
    tally.cost += rules_.cost<Known>(from, step, job);

    SoftVisit& stored = visits_[position + 1];
    stored.job = job;
    stored.end = end.time;
    stored.energy_sum = end.energy;
    stored.rate_sum = visit.rate_sum;
    stored.penalty_sum = visit.penalty_sum;
    stored.wait_sum = visit.wait_sum;
    tallies_[position + 1] = tally;
    families_[position + 1] = data.family;
    burdens_[position] = Known == Timing::plain ? static_cast<float>(setup)
                                                : burdens[from * rules_.family_count + data.family];
  }
}

void SoftLine::link_runs(int first_changed) {
  SoftVisit behind{.run_last = size_ - 1};
  for (int position = size_ - 1; position >= 0; --position) {
    SoftVisit& visit = visits_[position + 1];
    const bool is_as_it_was =
        position < first_changed && visit.run_last == behind.run_last &&
        visit.run_rate == behind.run_rate && visit.deadline_slack == behind.deadline_slack &&
        visit.due_slack == behind.due_slack && visit.least_lateness == behind.least_lateness;
    if (is_as_it_was) return;
    visit.run_last = behind.run_last;
    visit.run_rate = behind.run_rate;
    visit.deadline_slack = behind.deadline_slack;
    visit.due_slack = behind.due_slack;
    visit.least_lateness = behind.least_lateness;

    // What the job before sees.
    const SoftVisit& previous = visits_[position];
    const JobData& data = rules_.jobs[visit.job];
    const Time wait = visit.wait_sum - previous.wait_sum;
    const bool waits = tallies_[position + 1].waits;
    const bool is_warped = tallies_[position + 1].warps > tallies_[position].warps;
    const Time lateness = visit.end - data.due;
    const double own_rate = visit.rate_sum - previous.rate_sum;
    behind.run_last = waits || is_warped ? position - 1 : behind.run_last;
    behind.run_rate = waits ? 0 : own_rate + (is_warped ? 0 : behind.run_rate);
    behind.deadline_slack =
        is_warped ? never : std::min(behind.deadline_slack, data.deadline - visit.end) + wait;
    behind.due_slack = std::min(behind.due_slack, lateness > 0 ? never : -lateness) + wait;
    const Time own_lateness = lateness > 0 && data.late_penalty > 0 ? lateness : never;
    behind.least_lateness = waits ? never : std::min(behind.least_lateness, own_lateness);
  }
}

void SoftLine::close() {
  const SoftEnd end = before(size_);
  const int next_family = end_cost_ != nullptr ? end_cost_->next_family : problem_->no_family();
  families_[size_ + 1] = next_family;
  burdens_[size_] = problem_->burdens_from(line_, end.family)[next_family];
  const Tally& tally = tallies_[size_];
  energy_ = closed(end, size_ == 0);
  cost_ = tally.cost + problem_->line(line_).cost_of_ending(end.time, end.family);
  is_warped_ = tally.warps > 0;
  has_forbidden_ = tally.forbidden > 0;
}

}  // namespace hopt
