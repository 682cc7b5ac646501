#include "search/line_state.hpp"

#include <algorithm>
#include <cassert>

namespace hopt {
namespace {

constexpr int first_capacity = 4 * GapBlock::size;

DelayCost own_delay_cost(const JobData& job, Time end) {
  const bool late = end > job.due;
  if (late || job.deadline <= job.due) {
    return {late ? job.tardiness_weight : 0, job.deadline - end, infeasible};
  }
  return {0, job.due - end, job.late_penalty + job.tardiness_weight};
}

/// Adds the jobs behind, which feel a delay only once it has used up `wait`.
DelayCost followed_by(DelayCost own, Time wait, const DelayCost& next) {
  const bool rate_sets_in_later = wait > 0 && next.rate > 0;
  const Time slack = rate_sets_in_later ? wait : wait + next.slack;
  if (slack < own.slack) {
    own.slack = slack;
    own.jump = rate_sets_in_later ? 0 : next.jump;
  }
  if (wait == 0) own.rate += next.rate;
  return own;
}

}  // namespace

Cost sequence_cost(const Problem& problem, int line, std::span<const int> jobs) {
  LineEnd end{problem.line(line).available, problem.line(line).initial_family};
  for (const int job : jobs)
    end = end.then(problem, job, problem.setups(line), problem.durations(line));
  return end.cost;
}

LineState::LineState(const Problem& problem, int line)
    : problem_(&problem),
      line_(line),
      durations_(problem.durations(line)),
      setups_(problem.setups(line)),
      visits_(first_capacity),
      gaps_(first_capacity / GapBlock::size) {
  jobs_.reserve(first_capacity);
  visits_[0].family = problem.line(line).initial_family;
  visits_[0].end = problem.line(line).available;
  retime_from(0, nullptr);
}

int LineState::position_of(int job) const {
  return static_cast<int>(std::find(jobs_.begin(), jobs_.end(), job) - jobs_.begin());
}

int LineState::position_at(Time time) const {
  int first = 0;
  // Without branches, since their outcomes here are random.
  for (int count = size(); count > 0; count /= 2) {
    first += at(first + count / 2).end <= time ? (count + 1) / 2 : 0;
  }
  return first;
}

Cost LineState::cost_with_suffix(LineEnd end, int position, Cost limit) const {
  for (; position < size(); ++position) {
    end = after_job(end, jobs_[position]);
    if (end.cost >= infeasible) return infeasible;
    const Visit& visit = at(position);
    const Time delay = end.time - visit.end;
    if (delay < 0) {
      if (end.cost > limit) break;
      continue;
    }
    // The rest costs no less than before.
    const Cost least = end.cost + cost() - visit.cost_sum;
    if (position + 1 == size() || least > limit) return least;
    const Visit& next = at(position + 1);
    const Time next_delay = std::max<Time>(delay - (next.wait_sum - visit.wait_sum), 0);
    if (next_delay <= next.delay.slack) return least + next_delay * next.delay.rate;
  }
  return end.cost;
}

void LineState::insert(int job, int position) {
  jobs_.insert(jobs_.begin() + position, job);
  retime_from(position, nullptr);
}

void LineState::erase(int position) {
  jobs_.erase(jobs_.begin() + position);
  retime_from(position, nullptr);
}

void LineState::assign(std::span<const int> jobs, std::vector<int>& dropped) {
  const auto kept = std::mismatch(jobs_.begin(), jobs_.end(), jobs.begin(), jobs.end()).first;
  const auto position = static_cast<int>(kept - jobs_.begin());
  jobs_.assign(jobs.begin(), jobs.end());
  retime_from(position, &dropped);
}

void LineState::retime_from(int position, std::vector<int>* dropped) {
  if (jobs_.size() >= visits_.size()) {
    gaps_.resize(2 * jobs_.size() / GapBlock::size);
    visits_.resize(gaps_.size() * GapBlock::size);
  }
  const Problem& problem = *problem_;
  const Time origin = problem.time_origin();
  const Cost setup_weight = problem.setup_weight();
  const auto set_gap = [&](unsigned gap, const Visit& before, int family, Time setup, Time start) {
    GapBlock& block = gaps_[gap / GapBlock::size];
    const unsigned lane = gap % GapBlock::size;
    block.family_before[lane] = before.family;
    block.family_after[lane] = family;
    block.end_before[lane] = static_cast<float>(before.end - origin);
    block.setup[lane] = static_cast<float>(setup);
    block.start_after[lane] = static_cast<float>(start - origin);
  };

  Visit visit = at(position - 1);
  int count = position;
  for (const int job : std::span(jobs_).subspan(position)) {
    const JobData& data = problem.job(job);
    const Time changeover = setup(visit.family, data.family);
    const Time ready = visit.end + changeover;
    const Time start = std::max(data.release, ready);
    const Time end = start + durations_[job];
    if (end > data.latest_end) [[unlikely]] {
      assert(dropped != nullptr);
      dropped->push_back(job);
      continue;
    }
    set_gap(count, visit, data.family, changeover, start);
    const Cost late = end > data.due ? 1 : 0;
    const Cost penalty = late * data.late_penalty;
    const Cost weight = late * data.tardiness_weight;
    visit = {job,
             data.family,
             changeover,
             start,
             end,
             visit.cost_sum + setup_weight * changeover + penalty + weight * (end - data.due),
             visit.setup_sum + changeover,
             visit.wait_sum + start - ready,
             visit.weight_sum + weight,
             visit.penalty_sum + penalty};
    jobs_[count] = job;
    visits_[++count] = visit;
  }
  jobs_.resize(count);
  set_gap(count, visit, problem.no_family(), 0, never);
  update_delay_costs(position);
}

void LineState::update_delay_costs(int first_changed) {
  const auto set_gap = [&](unsigned gap, const DelayCost& delay) {
    GapBlock& block = gaps_[gap / GapBlock::size];
    const unsigned lane = gap % GapBlock::size;
    block.rate[lane] = static_cast<float>(delay.rate);
    block.slack[lane] = static_cast<float>(delay.slack);
    block.jump[lane] = static_cast<float>(delay.jump);
  };
  DelayCost delay;
  Time later_wait_sum = last().wait_sum;
  set_gap(size(), delay);
  for (int position = size() - 1; position >= 0; --position) {
    Visit& visit = visits_[position + 1];
    delay = followed_by(own_delay_cost(problem_->job(visit.job), visit.end),
                        later_wait_sum - visit.wait_sum, delay);
    if (position < first_changed && delay.slack == visit.delay.slack &&
        delay.rate == visit.delay.rate && delay.jump == visit.delay.jump) {
      return;
    }
    visit.delay = delay;
    later_wait_sum = visit.wait_sum;
    set_gap(position, delay);
  }
}

}  // namespace hopt
