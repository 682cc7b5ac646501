#include "search/lns/ruin_recreate.hpp"

#include <algorithm>

namespace hopt {
namespace {

constexpr int most_strings = 4;
constexpr int longest_string = 4;
constexpr int longest_string_on_a_lone_line = 6;
// For each string: how many of the line's possible jobs are drawn in search of these.
constexpr int late_draws = 8;
constexpr int left_out_draws = 20;
constexpr int most_left_out_taken = 3;
// A job with more lines is tried on those that the step has changed, and on a few others.
constexpr int most_lines_scanned = 16;
constexpr int other_lines_drawn = 6;
constexpr double opening_or_closing = 0.05;
constexpr float blink_rate = 0.01F;
constexpr int work_per_change = 20;

/// Favours a required job that is left out, if there is one.
int pick_seed(const Plan& plan, Random& random) {
  const Problem& problem = plan.problem();
  int job = random.below(problem.job_count());
  if (plan.score().complete() || random.chance(0.5)) return job;
  while (plan.is_placed(job) || !problem.job(job).required) job = (job + 1) % problem.job_count();
  return job;
}

/// An insertion sort: the list is short, and std::stable_sort would allocate.
template <class KeyOf>
void sort_by(std::vector<int>& jobs, const KeyOf& key_of) {
  for (auto next = jobs.begin(); next != jobs.end(); ++next) {
    const int job = *next;
    const auto key = key_of(job);
    auto place = next;
    for (; place != jobs.begin() && key < key_of(place[-1]); --place) *place = place[-1];
    *place = job;
  }
}

/// Line time is worth something, since later jobs need it; mostly this breaks ties.
float time_price(const Problem& problem) {
  const double price = std::max(static_cast<double>(problem.rules(0).cost_of_setup_time(1)) * 0.05,
                                0.01 / problem.typical_duration());
  return static_cast<float>(price);
}

}  // namespace

RuinRecreate::RuinRecreate(const Problem& problem)
    : problem_(&problem),
      inserter_(problem),
      line_choice_(problem),
      most_time_price_(time_price(problem)),
      is_taken_(problem.job_count()) {}

void RuinRecreate::take(int job) {
  if (is_taken_[job] != 0) return;
  is_taken_[job] = 1;
  taken_.push_back(job);
}

void RuinRecreate::remove(Plan& plan, int line, int begin, int end) {
  work_ += work_per_change + 2 * plan.line(line).size();
  for (const int job : plan.erase(line, begin, end)) take(job);
}

/// No single job would pay a line's fixed cost, or save it by leaving.
void RuinRecreate::open_or_close(Plan& plan, const LineState& line) {
  if (line.size() > 0) return remove(plan, line.line(), 0, line.size());
  if (taken_.empty()) return;
  const Cost cost = line.cost_with(taken_.back(), 0);
  if (cost >= infeasible) return;
  plan.insert(taken_.back(),
              {line.line(), 0,
               cost - line.cost() +
                   plan.makespan_delta({line.line(), line.finish_with(taken_.back(), 0)})});
  is_taken_[taken_.back()] = 0;
  taken_.pop_back();
}

void RuinRecreate::remove_string(Plan& plan, const Spot& spot, Random& random) {
  const LineState& line = plan.line(spot.line);
  if (line.rules().unused_family >= 0 && random.chance(opening_or_closing))
    return open_or_close(plan, line);
  if (line.size() == 0) return;
  const int longest = problem_->line_count() == 1 ? longest_string_on_a_lone_line : longest_string;
  const int length = random.between(1, std::min(longest, line.size()));
  const int begin =
      std::clamp(line.position_at(spot.time) - random.below(length), 0, line.size() - length);
  remove(plan, spot.line, begin, begin + length);
}

void RuinRecreate::take_left_out_jobs(const Plan& plan, const Spot& spot, Random& random) {
  int wanted =
      std::min(most_left_out_taken, plan.left_out_count() - static_cast<int>(taken_.size()));
  for (int draw = 0; draw < left_out_draws && wanted > 0; ++draw) {
    const int job = random.pick(problem_->line(spot.line).jobs);
    if (plan.is_placed(job) || is_taken_[job] != 0 || problem_->job(job).deadline < spot.time)
      continue;
    take(job);
    --wanted;
  }
}

void RuinRecreate::take_late_jobs(Plan& plan, const Spot& spot, Random& random) {
  for (int draw = 0; draw < late_draws; ++draw) {
    const int job = random.pick(problem_->line(spot.line).jobs);
    const JobData& data = problem_->job(job);
    const bool fits = data.due >= spot.time && data.release <= spot.time + data.shortest_duration;
    if (!fits || !plan.is_placed(job)) continue;
    const LineState& home = plan.line(plan.line_of(job));
    const int position = home.position_of(job);
    if (home.at(position).end > data.due) remove(plan, home.line(), position, position + 1);
  }
}

RuinRecreate::Spot RuinRecreate::first_spot(Plan& plan, int seed, Random& random) {
  const JobData& data = problem_->job(seed);
  if (plan.is_placed(seed)) {
    const LineState& home = plan.line(plan.line_of(seed));
    const int position = home.position_of(seed);
    const bool late = home.at(position).end > data.due;
    if (!random.chance(late ? 0.5 : 0.15)) return {home.line(), home.at(position).start};
    remove(plan, home.line(), position, position + 1);
  }
  // Make room for it somewhere that it could be on time.
  take(seed);
  const int line = line_choice_.draw(seed, random);
  return {line, data.time_in_window(plan.line(line).last().end, random.unit())};
}

void RuinRecreate::ruin(Plan& plan, int seed, Random& random) {
  Spot spot = first_spot(plan, seed, random);
  for (int strings = random.between(1, most_strings); strings > 0; --strings) {
    remove_string(plan, spot, random);
    take_left_out_jobs(plan, spot, random);
    take_late_jobs(plan, spot, random);
    for (int draw = 0; draw < 4 && plan.is_changed(spot.line) && !taken_.empty(); ++draw) {
      spot.line = line_choice_.draw(random.pick(taken_), random);
    }
    if (plan.is_changed(spot.line) || random.chance(0.1)) {
      const LineState& line = plan.line(spot.line);
      spot.time = line.at(random.between(-1, line.size() - 1)).end;
    }
  }
}

void RuinRecreate::sort_taken(Random& random) {
  const Problem& problem = *problem_;
  random.shuffle(taken_);
  const double draw = random.unit();
  if (draw < 0.15) {
    sort_by(taken_,
            [&](int job) { return std::min(problem.job(job).due, problem.job(job).deadline); });
  } else if (draw < 0.3) {
    sort_by(taken_, [&](int job) { return -problem.job(job).shortest_duration; });
  } else if (draw < 0.45) {
    sort_by(taken_, [&](int job) { return problem.lines_of(job).size(); });
  }
}

std::span<const int> RuinRecreate::candidate_lines(const Plan& plan, int job, Random& random) {
  if (std::ssize(problem_->lines_of(job)) <= most_lines_scanned) return problem_->lines_of(job);
  candidates_.clear();
  for (const int line : plan.changed_lines()) {
    if (problem_->can_run(job, line)) candidates_.push_back(line);
  }
  for (int draw = 0; draw < other_lines_drawn; ++draw) {
    const int line = line_choice_.draw(job, random);
    if (std::ranges::find(candidates_, line) == candidates_.end()) candidates_.push_back(line);
  }
  return candidates_;
}

bool RuinRecreate::recreate(Plan& plan, Cost most_cost, Random& random) {
  const InsertionStyle style{most_time_price_ * static_cast<float>(random.unit()), blink_rate};
  // What the jobs still to be placed may cost together; few insertions cost less than nothing.
  Cost budget = most_cost - plan.cost();
  for (const int job : taken_) budget += problem_->job(job).omission_cost;
  for (const int job : taken_) {
    const Cost omission = problem_->job(job).omission_cost;
    const Cost limit = problem_->job(job).insertion_limit();
    const std::span<const int> lines = candidate_lines(plan, job, random);
    const auto where = inserter_.best(job, plan.lines(), lines, limit, random.next(), style);
    budget -= where ? where->delta : omission;
    if (budget < 0) return false;
    if (!where) continue;
    plan.insert(job, *where);
    work_ += work_per_change + plan.line(where->line).size();
  }
  return true;
}

bool RuinRecreate::change(Plan& plan, Cost most_cost, Random& random) {
  for (const int job : taken_) is_taken_[job] = 0;
  taken_.clear();
  const int seed = pick_seed(plan, random);
  if (problem_->lines_of(seed).empty()) return false;
  ruin(plan, seed, random);
  sort_taken(random);
  return recreate(plan, most_cost, random);
}

}  // namespace hopt
