#include "exact/branching.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "exact/fixing.hpp"

namespace hopt {
namespace {

using Kind = Question::Kind;
/// How far the master's solution says yes to each question.
using Shares = std::map<Question, double>;

constexpr double tolerance = 1e-5;
constexpr int trials = 8;
// The first nodes get more trials, since all others hang on them.
constexpr int top_nodes = 7;
constexpr int trials_at_the_top = 24;
/// A trial prices no new routes. A narrow box stands in for those that are missing.
constexpr double trial_box = 0.1;
// A child's gain counts as no less and no more than these shares of the gap.
constexpr double least_gain = 1e-4;
constexpr double most_gain = 2;
// What the doubt of a question counts for in the shortlist, if it is of this sort.
constexpr double succession_weight = 0.9;
constexpr double tried_before_weight = 0.5;

/// The makespan is split while the bound leaves more than this share of the gap to it...
constexpr double makespan_share_of_gap = 0.25;
/// ...but not into parts finer than this share of itself, each of which would need the same proof.
constexpr double finest_makespan_split = 1e-3;

Shares open_questions(const ExactPricer& pricer, const NodeMaster& master) {
  Shares shares;
  for (const auto& [route, value] : master.solution()) {
    int before = route->is_loop ? route->jobs.back() : -1;
    for (const int job : route->jobs) {
      shares[{Kind::assignment, job, route->group}] += value;
      if (before >= 0) shares[{Kind::succession, before, job}] += value;
      before = job;
    }
  }
  for (int job = 0; job < pricer.problem().job_count(); ++job) {
    shares[{Kind::assignment, job, pricer.rejection()}] = master.rejected(job);
  }
  std::erase_if(shares, [](const auto& entry) {
    return entry.second < tolerance || entry.second > 1 - tolerance;
  });
  return shares;
}

/// By job: how much of the solution ends it at each time.
std::vector<std::map<Time, double>> end_times(const Problem& problem, const NodeMaster& master) {
  std::vector<std::map<Time, double>> ends(problem.job_count());
  for (const auto& [route, value] : master.solution()) {
    LineEnd end = problem.line(0).start();
    for (const int job : route->jobs) {
      end = problem.rules(0).then(end, job);
      ends[job][end.time - problem.line(0).available] += value;
    }
  }
  return ends;
}

/// Splits a job's ends at their mean cost: at their mean time, a job that is seldom late would only
/// be on time a little later. The score is the doubt times what hangs on the answer.
std::pair<double, Question> split_ends(const Problem& problem, int job,
                                       const std::map<Time, double>& ends) {
  const auto cost_at = [&](Time end) {
    constexpr double cost_of_time = 1e-3;  // Breaks ties between jobs that are never late.
    const Cost lateness = problem.job(job).lateness_cost(problem.line(0).available + end);
    return static_cast<double>(lateness) + cost_of_time * static_cast<double>(end);
  };
  double mean = 0;
  for (const auto& [end, value] : ends) mean += cost_at(end) * value;
  Time split = ends.begin()->first;
  while (split + 1 < ends.rbegin()->first && cost_at(split + 1) <= mean) ++split;
  std::array<double, 2> share{};
  std::array<double, 2> cost{};
  for (const auto& [end, value] : ends) {
    const std::size_t side = end > split ? 1 : 0;
    share[side] += value;
    cost[side] += value * cost_at(end);
  }
  return {std::min(share[0], share[1]) * (cost[1] / share[1] - cost[0] / share[0]),
          {.kind = Kind::end_time, .job = job, .time = split}};
}

/// Identical lines can trade jobs at no cost, which defeats the other kinds of question.
std::optional<Question> end_time_question(const Problem& problem, const NodeMaster& master) {
  const auto ends = end_times(problem, master);
  std::optional<std::pair<double, Question>> best;
  for (int job = 0; job < problem.job_count(); ++job) {
    if (ends[job].size() < 2 || master.rejected(job) > tolerance) continue;
    const auto candidate = split_ends(problem, job, ends[job]);
    if (!best || candidate.first > best->first) best = candidate;
  }
  return best ? std::optional(best->second) : std::nullopt;
}

/// Halves the makespans from the node's least to the solution's, so that yes rules the solution out
/// and no raises the bound. Nothing if the bound charges the solution's makespan in full.
std::optional<Branch> split_makespan(const TreeContext& context, const NodeState& node,
                                     const NodeMaster& master) {
  const Problem& problem = context.pricer.problem();
  const Restrictions& restrictions = node.relaxation.restrictions;
  if (problem.is_separable()) return std::nullopt;
  const Time uncharged = std::min(master.makespan(), greatest_useful_makespan(context, node) + 1) -
                         restrictions.least_makespan;
  if (uncharged <= 0) return std::nullopt;
  const Question question{.kind = Kind::makespan,
                          .time = restrictions.least_makespan + (uncharged - 1) / 2};
  const auto rise = static_cast<double>(rise_of_bound_on_no(question, problem, restrictions));
  return Branch{question, {master.value() + rise, master.value()}};
}

}  // namespace

Cost rise_of_bound_on_no(const Question& question, const Problem& problem,
                         const Restrictions& restrictions) {
  if (question.kind != Kind::makespan) return 0;
  return problem.makespan_weight() * (question.time + 1 - restrictions.least_makespan);
}

bool makespan_comes_first(const TreeContext& context, const NodeState& node,
                          const NodeMaster& master) {
  const Problem& problem = context.pricer.problem();
  if (problem.is_separable()) return false;
  const Time makespan = master.makespan();
  if (makespan > greatest_useful_makespan(context, node)) return true;
  const auto uncharged =
      static_cast<double>(makespan - node.relaxation.restrictions.least_makespan);
  const auto gap = static_cast<double>(context.proof.cutoff() - context.proof.lower_bound());
  return static_cast<double>(problem.makespan_weight()) * uncharged > makespan_share_of_gap * gap &&
         uncharged > finest_makespan_split * static_cast<double>(makespan - problem.time_origin());
}

void answer(const Question& question, bool yes, const ExactPricer& pricer,
            Restrictions& restrictions) {
  const auto& [kind, job, other, time] = question;
  if (kind == Kind::assignment) {
    for (int group = 0; group <= pricer.rejection(); ++group) {
      if ((group == other) != yes) restrictions.barred[group][job] = 1;
    }
  } else if (kind == Kind::succession) {
    (yes ? restrictions.forced : restrictions.forbidden).push_back({job, other});
    std::vector<std::uint8_t>& rejection = restrictions.barred[pricer.rejection()];
    if (yes) rejection[job] = rejection[other] = 1;
  } else if (kind == Kind::makespan) {
    assert(time >= restrictions.least_makespan);
    if (yes) restrictions.greatest_makespan = std::min(restrictions.greatest_makespan, time);
    if (!yes) restrictions.least_makespan = time + 1;
  } else if (const auto& grid = pricer.grid()) {
    for (Time end = 0; end <= grid->last_end(); ++end) {
      if ((end <= time) != yes) restrictions.barred_ends[grid->cell(job, end)] = 1;
    }
  }
}

struct Brancher::Candidate {
  Question question{};
  double doubt = 0;  ///< 0.5 at most.
  std::optional<double> record{};
};

/// Half of the places go to the best records, and the rest to the most doubtful questions.
void Brancher::shortlist(std::vector<Candidate>& candidates, int wanted) const {
  int tried = 0;
  for (Candidate& candidate : candidates) {
    const auto known = history_.find(candidate.question);
    if (known == history_.end()) continue;
    candidate.record = known->second;
    ++tried;
  }
  std::ranges::stable_sort(candidates, std::greater{}, [](const Candidate& candidate) {
    return candidate.record.value_or(0) * candidate.doubt;
  });
  const auto rest = candidates.begin() + std::min(tried, wanted / 2);
  std::ranges::stable_sort(rest, candidates.end(), std::greater{}, [](const Candidate& candidate) {
    const double kind = candidate.question.kind == Kind::succession ? succession_weight : 1;
    return candidate.doubt * kind * (candidate.record ? tried_before_weight : 1);
  });
  candidates.resize(std::min<std::size_t>(candidates.size(), wanted));
}

std::optional<Branch> Brancher::choose(TreeContext& context, const NodeState& node,
                                       ColumnGeneration& generation) {
  NodeMaster& master = generation.master();
  const double value = master.value();
  if (makespan_comes_first(context, node, master)) return split_makespan(context, node, master);
  if (context.pricer.grid()) {
    const auto question = end_time_question(context.pricer.problem(), master);
    if (question) return Branch{*question, {value, value}};
  }
  std::vector<Candidate> candidates;
  for (const auto& [question, share] : open_questions(context.pricer, master)) {
    candidates.push_back({question, std::min(share, 1 - share)});
  }
  if (candidates.empty()) return split_makespan(context, node, master);
  shortlist(candidates, context.counters.nodes <= top_nodes ? trials_at_the_top : trials);

  Branch best{candidates.front().question, {value, value}};
  if (candidates.size() == 1 || !generation.solve_master(trial_box)) return best;
  const double gap = std::max(static_cast<double>(context.proof.cutoff()) - value, tolerance);
  double best_score = 0;
  for (const Candidate& candidate : candidates) {
    if (context.should_stop()) break;
    Branch branch{candidate.question};
    double score = 1;
    for (const bool yes : {false, true}) {
      Restrictions restrictions = node.relaxation.restrictions;
      answer(candidate.question, yes, context.pricer, restrictions);
      const double estimate = master.value_under(restrictions, context.should_stop);
      branch.estimates[yes ? 1 : 0] = estimate;
      score *= std::clamp(estimate - value, least_gain * gap, most_gain * gap);
    }
    const double record = std::sqrt(score) / candidate.doubt;
    history_[candidate.question] = (candidate.record.value_or(record) + record) / 2;
    if (score > best_score) {
      best_score = score;
      best = branch;
    }
  }
  return best;
}

}  // namespace hopt
