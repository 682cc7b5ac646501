#include "search/line_state.hpp"

#include <algorithm>
#include <cassert>

#include "support/first_after.hpp"

namespace hopt {
namespace {

constexpr int first_capacity = 4 * GapBlock::size;

/// The compiler would branch here, and in the loops below the outcome is all but random.
constexpr std::int64_t either(bool first, std::int64_t a, std::int64_t b) {
  return b ^ ((a ^ b) & -static_cast<std::int64_t>(first));
}

}  // namespace

LineEnd sequence_end(const Problem& problem, int line, std::span<const int> jobs) {
  const LineData& data = problem.line(line);
  LineEnd end = data.start();
  if (data.rules.is_plain) {
    for (const int job : jobs) end = data.rules.then<Timing::plain>(end, job);
  } else {
    for (const int job : jobs) end = data.rules.then(end, job);
  }
  if (end.cost >= infeasible) return end;
  if (problem.has_earliness()) end.cost = cost_with_idle_time(problem, line, jobs);
  end.cost += data.cost_of_ending(end.time, end.family);
  return end;
}

LineState::LineState(const Problem& problem, int line)
    : problem_(&problem),
      line_(line),
      rules_(problem.rules(line)),
      is_simple_(rules_.is_plain && !problem.line(line).end_cost),
      visits_(first_capacity),
      gaps_(first_capacity / GapBlock::size) {
  jobs_.reserve(first_capacity);
  if (problem.has_earliness()) idle_times_.emplace(problem, line);
  visits_[0].family = problem.line(line).initial_family;
  visits_[0].end = problem.line(line).available;
  retime_from(0, nullptr);
}

int LineState::position_of(int job) const {
  return static_cast<int>(std::find(jobs_.begin(), jobs_.end(), job) - jobs_.begin());
}

int LineState::position_at(Time time) const {
  return first_after(time, size(), [&](int position) { return at(position).end; });
}

template <Timing Known>
Cost LineState::suffix_cost(LineEnd end, int position, Cost limit) const {
  assert(!idle_times_);
  const auto ending = [&](Time time, int family) {
    return Known == Timing::plain ? 0 : problem_->line(line_).cost_of_ending(time, family);
  };
  for (; position < size(); ++position) {
    end = rules_.then<Known>(end, jobs_[position]);
    if (end.cost >= infeasible) return infeasible;
    const Visit& visit = at(position);
    const Time delay = end.time - visit.end;
    if (delay < 0) {
      if (end.cost > limit) break;
      continue;
    }
    // The rest costs no less than before.
    const Cost least = end.cost + cost() - visit.cost_sum;
    if (least > limit) return least;
    if (position + 1 == size()) break;
    const Visit& next = at(position + 1);
    const Time next_delay = delay - (next.wait_sum - visit.wait_sum);
    // Breaks can make a delay grow or outlast idle time, so `next_delay` is then only its least.
    const bool is_exact = Known == Timing::plain || rules_.calendar == nullptr;
    if (is_exact ? next_delay <= 0 : delay == 0) return least;
    if (next_delay > next.slack && least + problem_->least_jump() > limit) return infeasible;
    if (!is_exact) continue;
    const Cost weight = last().weight_sum - visit.weight_sum;
    const bool is_linear = weight == 0 || next.wait_sum == last().wait_sum;
    if (!is_linear || next_delay > next.slack) continue;
    const Time last_delay = std::max<Time>(next_delay - (last().wait_sum - next.wait_sum), 0);
    return end.cost + last().cost_sum - visit.cost_sum + next_delay * weight +
           ending(last().end + last_delay, last().family);
  }
  return end.cost + ending(end.time, end.family);
}

template Cost LineState::suffix_cost<Timing::plain>(LineEnd, int, Cost) const;
template Cost LineState::suffix_cost<Timing::unknown>(LineEnd, int, Cost) const;

Time LineState::end_with_suffix(LineEnd end, int position) const {
  for (; position < size(); ++position) {
    end = after_job(end, jobs_[position]);
    const Visit& visit = at(position);
    const Time delay = end.time - visit.end;
    if (delay == 0) return last().end;
    if (rules_.calendar != nullptr) continue;
    if (!problem_->has_releases()) return last().end + delay;
    if (delay > 0)
      return last().end + std::max<Time>(delay - (last().wait_sum - visit.wait_sum), 0);
  }
  return end.time;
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
  cost_ = other.cost_;
  if (idle_times_) idle_times_ = other.idle_times_;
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
  if (idle_times_) position = 0;  // Whether the order is feasible rests on its earliest times.
  if (rules_.is_plain) {
    time_visits<Timing::plain>(position, dropped);
  } else {
    time_visits<Timing::unknown>(position, dropped);
  }
  if (idle_times_) return take_idle_times();
  cost_ = last().cost_sum;
  update_slacks(position);
  if (problem_->has_tardiness()) update_rates();
  assert(agrees_with_fresh_timing());
}

void LineState::take_idle_times() {
  IdleTimes& times = idle_times_.value();
  times.assign(jobs_);
  for (int position = 0; position < size(); ++position) {
    Visit& visit = visits_[position + 1];
    const Time delay = times.end(position) - visit.end;
    visit.start += delay;
    visit.end += delay;
    visit.wait_sum += delay;
    visit.cost_sum = times.cost_sum(position);
  }
  cost_ = times.cost();
}

bool LineState::agrees_with_fresh_timing() const {
  LineEnd end = problem_->line(line_).start();
  for (int position = 0; position < size(); ++position) {
    end = after_job(end, jobs_[position]);
    const Visit& visit = at(position);
    if (visit.job != jobs_[position] || visit.end != end.time || visit.cost_sum != end.cost) {
      return false;
    }
    const Time slack_behind =
        position + 1 == size()
            ? never
            : at(position + 1).slack + at(position + 1).wait_sum - visit.wait_sum;
    if (std::min(visit.slack, never / 2) != std::min({visit.own_slack, slack_behind, never / 2})) {
      return false;
    }
  }
  return true;
}

template <Timing Known>
void LineState::time_visits(int position, std::vector<int>* dropped) {
  // Copies, so that the compiler need not read them again after every store.
  const LineRules rules = rules_;
  const Time origin = problem_->time_origin();
  GapBlock* const gaps = gaps_.data();
  int* const order = jobs_.data();

  unsigned count = position;
  Visit* previous = &visits_[position];
  Time time = previous->end;
  int family = previous->family;
  const auto set_gap = [&](int family_after, Time setup, Time ready, Time start) {
    GapBlock& block = gaps[count / GapBlock::size];
    const unsigned lane = count % GapBlock::size;
    block.family_before[lane] = family;
    block.family_after[lane] = family_after;
    block.end_before[lane] = static_cast<float>(time - origin);
    block.setup[lane] = static_cast<float>(setup);
    block.ready_after[lane] = static_cast<float>(ready - origin);
    block.start_after[lane] = static_cast<float>(start - origin);
  };
  for (const int job : std::span(jobs_).subspan(position)) {
    const JobData& data = rules.jobs[job];
    const Step step = rules.step<Known>(time, family, job);
    const Time setup = step.setup;
    const Time end = step.end;
    const Time start = end - rules.durations[job];
    if (!rules.allows(step, job)) [[unlikely]] {
      assert(dropped != nullptr);
      dropped->push_back(job);
      continue;
    }
    set_gap(data.family, setup, step.ready, start);
    // LineRules::cost() in its parts, which the shortcuts need.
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
    visit.cost_sum = previous->cost_sum + rules.arc_cost<Known>(family, job, setup) + penalty +
                     weight * (end - data.due);
    visit.setup_sum = previous->setup_sum + setup;
    visit.wait_sum = previous->wait_sum + start - time - setup;
    visit.weight_sum = previous->weight_sum + weight;
    visit.penalty_sum = previous->penalty_sum + penalty;
    order[count++] = job;
    time = end;
    family = data.family;
    ++previous;
  }
  set_gap(problem_->no_family(), 0, time, never);  // No job starts later, so nothing is delayed.
  jobs_.resize(count);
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

/// Lets the scan see the EndCost as a job behind the last gap. Returns its rate.
Cost LineState::open_last_gap() {
  const EndCost& end_cost = *problem_->line(line_).end_cost;
  const Time setup = rules_.setup(last().family, end_cost.next_family);
  const Time ready = last().end + (setup == never ? 0 : setup);
  // The cost is rounded down, so a later rate may be up to 1 below this one.
  const Cost rate = std::max<Cost>(end_cost.at(ready + 1) - end_cost.at(ready) - 1, 0);
  cost_ += end_cost.after(rules_, last().end, last().family);
  GapBlock& block = gaps_[jobs_.size() / GapBlock::size];
  const std::size_t lane = jobs_.size() % GapBlock::size;
  block.family_after[lane] = end_cost.next_family;
  block.setup[lane] = static_cast<float>(setup);
  block.start_after[lane] = static_cast<float>(ready - problem_->time_origin());
  block.ready_after[lane] = setup == never ? closed_gap : block.start_after[lane];
  block.slack[lane] = static_cast<float>(never);
  block.rate[lane] = static_cast<float>(rate);
  return rate;
}

void LineState::update_rates() {
  GapBlock* const gaps = gaps_.data();
  const Visit* const visits = visits_.data();
  Cost weight_before_next_wait =
      last().weight_sum + (problem_->line(line_).end_cost ? open_last_gap() : 0);
  for (unsigned position = jobs_.size(); position-- > 0;) {
    const Visit& previous = visits[position];
    gaps[position / GapBlock::size].rate[position % GapBlock::size] =
        static_cast<float>(weight_before_next_wait - previous.weight_sum);
    const bool waits = visits[position + 1].wait_sum > previous.wait_sum;
    weight_before_next_wait = either(waits, previous.weight_sum, weight_before_next_wait);
  }
}

}  // namespace hopt
