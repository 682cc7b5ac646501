#include "search/lns/ruin_recreate.hpp"

#include <algorithm>
#include <cmath>

namespace hopt {
namespace {

bool is_late(const Plan& plan, int job) {
  const LineState& line = plan.line(plan.line_of(job));
  return line.at(line.position_of(job)).end > plan.problem().job(job).due;
}

}  // namespace

RuinRecreate::RuinRecreate(const Problem& problem)
    : problem_(&problem), inserter_(problem), is_taken_(problem.job_count()) {}

void RuinRecreate::take(int job) {
  if (is_taken_[job] != 0) return;
  is_taken_[job] = 1;
  taken_.push_back(job);
}

void RuinRecreate::remove(Plan& plan, int line, int begin, int end) {
  for (const int job : plan.erase(line, begin, end)) take(job);
}

void RuinRecreate::remove_string(Plan& plan, int line, Time time, Random& random) {
  const LineState& state = plan.line(line);
  if (state.size() == 0) return;
  const int length = random.between(1, std::min<int>(5, state.size()));
  const int begin =
      std::clamp(state.position_at(time) - random.below(length), 0, state.size() - length);
  remove(plan, line, begin, begin + length);
}

void RuinRecreate::take_waiting_jobs(Plan& plan, int line, Time time, Random& random) {
  const std::vector<int>& jobs = problem_->line(line).jobs;
  if (plan.left_out_count() > std::ssize(taken_)) {
    int wanted = 3;
    for (int tries = 0; tries < 20 && wanted > 0; ++tries) {
      const int job = random.pick(jobs);
      if (!plan.is_placed(job) && is_taken_[job] == 0 && problem_->job(job).latest_end > time) {
        take(job);
        --wanted;
      }
    }
  }
  for (int tries = 0; tries < 0; ++tries) {
    const int job = random.pick(jobs);
    const JobData& data = problem_->job(job);
    if (!plan.is_placed(job) || data.due < time || data.release > time + data.shortest_duration ||
        !is_late(plan, job))
      continue;
    const int home = plan.line_of(job);
    const int position = plan.line(home).position_of(job);
    remove(plan, home, position, position + 1);
  }
}

int RuinRecreate::pick_seed(const Plan& plan, Random& random) const {
  int job = random.below(problem_->job_count());
  if (plan.score().complete() || random.chance(0.5)) return job;
  while (plan.is_placed(job) || !problem_->job(job).required) {
    job = (job + 1) % problem_->job_count();
  }
  return job;
}

void RuinRecreate::ruin(Plan& plan, Random& random) {
  const int seed = pick_seed(plan, random);
  if (problem_->lines_of(seed).empty()) return;
  const JobData& data = problem_->job(seed);
  int line = plan.line_of(seed);
  const int position = line == Plan::left_out ? 0 : plan.line(line).position_of(seed);
  Time time = line == Plan::left_out ? 0 : plan.line(line).at(position).start;
  const bool late = line != Plan::left_out && plan.line(line).at(position).end > data.due;
  if (line == Plan::left_out || random.chance(late ? 0.5 : 0)) {
    if (line != Plan::left_out) remove(plan, line, position, position + 1);
    take(seed);
    line = random.pick(problem_->lines_of(seed));
    const Time last = std::min({data.due, data.deadline, plan.line(line).last().end});
    time = data.release + static_cast<Time>(random.unit() * static_cast<double>(std::max<Time>(
                                                                last - data.release, 0)));
  }
  const int strings = random.between(1, 4);
  for (int string = 0; string < strings; ++string) {
    remove_string(plan, line, time, random);
    take_waiting_jobs(plan, line, time, random);
    for (int tries = 0; tries < 4 && plan.is_changed(line); ++tries) {
      line = random.pick(problem_->lines_of(random.pick(taken_)));
    }
    if (plan.is_changed(line) || random.chance(0)) {
      const LineState& state = plan.line(line);
      time = state.at(random.between(-1, state.size() - 1)).end;
    }
  }
}

void RuinRecreate::sort_taken(Random& random) {
  random.shuffle(taken_);
  const auto sort_by = [&](const auto& key) {
    // An insertion sort: the list is short, and std::stable_sort would allocate.
    for (auto next = taken_.begin(); next != taken_.end(); ++next) {
      const int job = *next;
      const auto value = key(job);
      auto place = next;
      for (; place != taken_.begin() && value < key(place[-1]); --place) *place = place[-1];
      *place = job;
    }
  };
  double draw = random.unit() * (4 + 1 + 1 + 1 + 0 + 0);
  if ((draw -= 1) < 0) {
    sort_by([&](int job) { return std::min(problem_->job(job).due, problem_->job(job).deadline); });
  } else if ((draw -= 1) < 0) {
    sort_by([&](int job) { return -problem_->job(job).shortest_duration; });
  } else if ((draw -= 0) < 0) {
    sort_by([&](int job) { return problem_->job(job).shortest_duration; });
  } else if ((draw -= 0) < 0) {
    sort_by([&](int job) {
      const JobData& d = problem_->job(job);
      Time s = std::min(d.due, d.deadline) - d.release - d.shortest_duration;
      return s < 0 ? never : s;
    });
  } else if ((draw -= 1) < 0) {
    sort_by([&](int job) { return problem_->lines_of(job).size(); });
  }
}

bool RuinRecreate::recreate(Plan& plan, Cost most_cost, double time_price, Random& random) {
  const InsertionStyle style{.time_price = static_cast<float>(time_price * random.unit()),
                             .blink_rate = static_cast<float>(0.01)};
  // What the jobs still to be placed may cost together; few insertions cost less than nothing.
  Cost budget = most_cost - plan.cost();
  for (const int job : taken_) budget += problem_->job(job).omission_cost;
  for (const int job : taken_) {
    const Cost omission = problem_->job(job).omission_cost;
    const auto where =
        inserter_.best(job, plan.lines(), problem_->lines_of(job), omission, random.next(), style);
    budget -= where ? where->delta : omission;
    if (budget < 0) return false;
    if (!where) continue;
    plan.insert(job, *where);
  }
  return true;
}

bool RuinRecreate::attempt(Plan& plan, double allowance, double time_price, Random& random) {
  const Cost before = plan.cost();
  Time busy = 0;
  if (0 > 0)
    for (auto& l : plan.lines()) busy -= l.busy_time();
  plan.begin_trial();
  ruin(plan, random);
  sort_taken(random);
  bool accepted = recreate(plan, before + static_cast<Cost>(allowance), time_price, random);
  if (accepted && 0 > 0) {
    for (auto& l : plan.lines()) busy += l.busy_time();
    accepted = plan.cost() - before + 0 * busy <= allowance;
  }
  if (accepted) {
    plan.commit();
  } else {
    plan.roll_back();
  }
  for (const int job : taken_) is_taken_[job] = 0;
  taken_.clear();
  return accepted;
}

}  // namespace hopt
