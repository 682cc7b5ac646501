#include "search/feasibility/repair.hpp"

#include <algorithm>
#include <cmath>

#include "search/constructor.hpp"

namespace hopt {
namespace {

// Tuned on instances drawn around a hidden schedule: tight deadlines, windows, sparse changeovers.
constexpr double least_deadline_weight = 2.5;
constexpr double least_changeover_weight = 1.5;  ///< In typical times of a job.
constexpr double rise = 1.1;
constexpr double highest_factor = 1e6;
/// A rule that stays broken at this weight needs more than one trade, so some are made at a loss.
constexpr double hopeless_factor = 1e5;
constexpr double share_forced = 0.3;
constexpr double any_price = 1e100;
/// After as many steps as there are jobs, a weight's factor over its least is raised to this power.
constexpr double fading = 0.9;
constexpr int fewest_steps_between_fadings = 100;

/// Some steps tidy up anywhere, and may go slightly uphill.
constexpr double share_unfocused = 0.2;
constexpr double heat = 0.004;  ///< In least changeover weights.
constexpr double least_gain = 1e-6;
// Of the steps on a broken rule:
constexpr double share_job_alone = 0.15;
constexpr double share_cut_at_the_job = 0.3;
constexpr double share_bold = 0.2;
// Of the blocks:
constexpr double share_empty = 0.05;
constexpr double share_tail = 0.03;
constexpr double share_any_length = 0.05;
constexpr double chance_of_another_job = 0.2;
constexpr int longest_block = 64;

/// The first attempt's; each later one gets half as much again.
constexpr std::int64_t work_per_job = 25'000;
constexpr std::int64_t repair_work_between_checks = 20'000;

/// The mean time that a job takes with the longest setup before it.
double typical_time(const Problem& problem) {
  double setups = 0;
  for (const JobData& job : problem.jobs()) {
    setups += static_cast<double>(problem.longest_setup_into(job.family));
  }
  return problem.typical_duration() + setups / problem.job_count();
}

RuleWeights least_weights(const Problem& problem) {
  const double changeover = least_changeover_weight * typical_time(problem);
  return {least_deadline_weight, changeover, changeover};
}

}  // namespace

Repair::Repair(const Problem& problem, const Draft& start, Random random)
    : problem_(&problem),
      random_(random),
      least_weights_(least_weights(problem)),
      weights_(problem.job_count() + problem.line_count(), least_weights_),
      plan_(problem, start, weights_.data()),
      patience_(work_per_job * problem.job_count()) {}

void Repair::search(std::int64_t until_work, const StopCheck& should_stop) {
  std::int64_t next_check = work();
  while (!has_succeeded() && work() < until_work) {
    if (work() >= next_check) {
      if (should_stop && should_stop()) return;
      next_check = work() + repair_work_between_checks;
    }
    if (plan_.work() > patience_) start_afresh();
    step();
  }
}

void Repair::start_afresh() {
  earlier_work_ += plan_.work();
  patience_ += patience_ / 2;
  std::fill(weights_.begin(), weights_.end(), least_weights_);
  plan_ = LoosePlan(*problem_, {}, weights_.data());
}

void Repair::step() {
  if (plan_.lacks_a_required_job()) return plan_.place_a_required_job(random_);
  if (++steps_ % std::max(problem_->job_count(), fewest_steps_between_fadings) == 0) fade_weights();
  if (random_.chance(share_unfocused)) {
    const int line = random_.below(problem_->line_count());
    const double allowance = -heat * least_weights_.before * std::log(1 - random_.unit());
    plan_.trade(block_at(line, random_.between(0, plan_.line(line).size())), allowance, false,
                random_);
    return;
  }
  int line = 0;
  auto fault = static_cast<std::size_t>(random_.below(plan_.fault_count()));
  while (fault >= plan_.line(line).faults().size()) fault -= plan_.line(line++).faults().size();
  mend(line, plan_.line(line).faults()[fault]);
}

void Repair::mend(int line, LooseLine::Fault fault) {
  const LooseLine& state = plan_.line(line);
  const int position = fault.position;
  const bool cuts_at_the_job = fault.is_changeover || random_.chance(share_cut_at_the_job);
  const int cut =
      cuts_at_the_job ? position : random_.between(state.first_of_run(position), position + 1);
  const Block block =
      random_.chance(share_job_alone) ? Block{line, position, position + 1} : block_at(line, cut);
  const bool is_bold = fault.is_changeover || random_.chance(share_bold);
  RuleWeights& own = weights_[state.jobs()[position]];
  const double factor = fault.is_changeover ? own.before / least_weights_.before
                                            : own.deadline / least_weights_.deadline;
  const bool is_forced = factor > hopeless_factor && random_.chance(share_forced);
  if (plan_.trade(block, is_forced ? any_price : -least_gain, is_bold, random_)) return;

  const auto raise = [](double& weight, double least) {
    weight = std::min(weight * rise, least * highest_factor);
  };
  if (fault.is_changeover) {
    const int previous = position > 0 ? state.jobs()[position - 1] : problem_->job_count() + line;
    raise(own.before, least_weights_.before);
    raise(weights_[previous].after, least_weights_.after);
  } else {
    raise(own.deadline, least_weights_.deadline);
  }
  plan_.retime(line);
}

/// A block that begins or ends at the cut. Most are short; an empty one asks for a job to come in.
Block Repair::block_at(int line, int cut) {
  const int size = plan_.line(line).size();
  if (random_.chance(share_empty)) return {line, cut, cut};
  if (size - cut <= longest_block && random_.chance(share_tail)) return {line, cut, size};
  const bool forwards = cut == 0 || (cut < size && random_.chance(0.5));
  const int room = std::min(forwards ? size - cut : cut, longest_block);
  int length = std::min(room, 1);
  if (random_.chance(share_any_length)) length = random_.between(length, room);
  while (length < room && random_.chance(chance_of_another_job)) ++length;
  return forwards ? Block{line, cut, cut + length} : Block{line, cut - length, cut};
}

void Repair::fade_weights() {
  const auto fade = [](double& weight, double least) {
    weight = least * std::pow(weight / least, fading);
  };
  for (RuleWeights& weights : weights_) {
    fade(weights.deadline, least_weights_.deadline);
    fade(weights.before, least_weights_.before);
    fade(weights.after, least_weights_.after);
  }
  for (int line = 0; line < problem_->line_count(); ++line) plan_.retime(line);
}

Draft Repair::draft(const StopCheck& should_stop) {
  Draft loose;
  for (const LooseLine& line : plan_.lines()) loose.lines.push_back(line.jobs());
  return completed(*problem_, loose, random_, should_stop);
}

}  // namespace hopt
