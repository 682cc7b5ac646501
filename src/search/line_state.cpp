#include "search/line_state.hpp"

#include <algorithm>
#include <cassert>

namespace hopt {
namespace {

constexpr int first_capacity = 4 * GapBlock::size;

/// The compiler would branch here, and in the loops below the outcome is all but random.
constexpr std::int64_t either(bool first, std::int64_t a, std::int64_t b) {
  return b ^ ((a ^ b) & -static_cast<std::int64_t>(first));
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
    const Time next_delay = delay - (next.wait_sum - visit.wait_sum);
    if (next_delay <= 0) return least;
    if (next_delay > next.slack && least + problem_->least_jump() > limit) return infeasible;
    const Cost weight = last().weight_sum - visit.weight_sum;
    const bool is_linear = weight == 0 || next.wait_sum == last().wait_sum;
    if (is_linear && next_delay <= next.slack) return least + next_delay * weight;
  }
  return end.cost;
}

void LineState::insert(int job, int position) {
  jobs_.insert(jobs_.begin() + position, job);
  retime_from(position, nullptr);
}

void LineState::erase(int begin, int end, std::vector<int>& dropped) {
  jobs_.erase(jobs_.begin() + begin, jobs_.begin() + end);
  retime_from(begin, &dropped);
}

void LineState::copy(const LineState& other) {
  jobs_ = other.jobs_;
  make_room();
  std::copy_n(other.visits_.begin(), size() + 1, visits_.begin());
  std::copy_n(other.gaps_.begin(), size() / GapBlock::size + 1, gaps_.begin());
}

void LineState::make_room() {
  if (jobs_.size() < visits_.size()) return;
  gaps_.resize(2 * jobs_.size() / GapBlock::size);
  visits_.resize(gaps_.size() * GapBlock::size);
}

void LineState::assign(std::span<const int> jobs, std::vector<int>& dropped) {
  const auto kept = std::mismatch(jobs_.begin(), jobs_.end(), jobs.begin(), jobs.end()).first;
  const auto position = static_cast<int>(kept - jobs_.begin());
  jobs_.assign(jobs.begin(), jobs.end());
  retime_from(position, &dropped);
}

void LineState::retime_from(int position, std::vector<int>* dropped) {
  make_room();
  // Copies, so that the compiler need not read them again after every store.
  const JobData* const jobs = problem_->jobs().data();
  const Time* const setups = setups_;
  const Time* const durations = durations_;
  const int families = problem_->family_count();
  const Time origin = problem_->time_origin();
  const Cost setup_weight = problem_->setup_weight();
  GapBlock* const gaps = gaps_.data();
  int* const order = jobs_.data();

  unsigned count = position;
  Visit* previous = &visits_[position];
  Time time = previous->end;
  int family = previous->family;
  const auto set_gap = [&](int family_after, Time setup, Time start) {
    GapBlock& block = gaps[count / GapBlock::size];
    const unsigned lane = count % GapBlock::size;
    block.family_before[lane] = family;
    block.family_after[lane] = family_after;
    block.end_before[lane] = static_cast<float>(time - origin);
    block.setup[lane] = static_cast<float>(setup);
    block.start_after[lane] = static_cast<float>(start - origin);
  };
  for (const int job : std::span(jobs_).subspan(position)) {
    const JobData& data = jobs[job];
    const Time setup = setups[family * families + data.family];
    const Time start = std::max(data.release, time + setup);
    const Time end = start + durations[job];
    if (end > data.latest_end) [[unlikely]] {
      assert(dropped != nullptr);
      dropped->push_back(job);
      continue;
    }
    set_gap(data.family, setup, start);
    const Cost penalty = either(end > data.due, data.late_penalty, 0);
    const Cost weight = either(end > data.due, data.tardiness_weight, 0);
    Visit& visit = previous[1];
    visit.job = job;
    visit.family = data.family;
    visit.setup = setup;
    visit.start = start;
    visit.end = end;
    visit.own_slack =
        either(end > data.due, data.deadline, std::min(data.due, data.deadline)) - end;
    visit.cost_sum =
        previous->cost_sum + setup_weight * setup + penalty + weight * (end - data.due);
    visit.setup_sum = previous->setup_sum + setup;
    visit.wait_sum = previous->wait_sum + start - time - setup;
    visit.weight_sum = previous->weight_sum + weight;
    visit.penalty_sum = previous->penalty_sum + penalty;
    order[count++] = job;
    time = end;
    family = data.family;
    ++previous;
  }
  set_gap(problem_->no_family(), 0, never);  // No job starts later, so nothing is delayed.
  jobs_.resize(count);
  update_slacks(position);
  if (problem_->has_tardiness()) update_rates();
}

void LineState::update_slacks(int first_changed) {
  GapBlock* const gaps = gaps_.data();
  Visit* const visits = visits_.data();
  Time least = never;
  for (unsigned position = jobs_.size(); position-- > 0;) {
    Visit& visit = visits[position + 1];
    least = std::min(least, visit.own_slack + visit.wait_sum);
    const Time slack = least - visit.wait_sum;
    if (static_cast<int>(position) < first_changed && slack == visit.slack) return;
    visit.slack = slack;
    gaps[position / GapBlock::size].slack[position % GapBlock::size] = static_cast<float>(slack);
  }
}

void LineState::update_rates() {
  GapBlock* const gaps = gaps_.data();
  const Visit* const visits = visits_.data();
  Cost weight_before_next_wait = last().weight_sum;
  for (unsigned position = jobs_.size(); position-- > 0;) {
    const Visit& previous = visits[position];
    gaps[position / GapBlock::size].rate[position % GapBlock::size] =
        static_cast<float>(weight_before_next_wait - previous.weight_sum);
    const bool waits = visits[position + 1].wait_sum > previous.wait_sum;
    weight_before_next_wait = either(waits, previous.weight_sum, weight_before_next_wait);
  }
}

}  // namespace hopt
