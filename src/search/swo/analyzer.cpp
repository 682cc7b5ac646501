#include "search/swo/analyzer.hpp"

#include <algorithm>
#include <map>

namespace hopt {
namespace {

/// By family: the shortest setup into it from any family that has a job.
std::vector<Time> shortest_setups_into(const Problem& problem, int line) {
  std::vector<bool> in_use(problem.family_count());
  for (int job = 0; job < problem.job_count(); ++job) in_use[problem.job(job).family] = true;
  std::vector<Time> shortest(problem.family_count(), never);
  for (int from = 0; from < problem.family_count(); ++from) {
    for (int to = 0; in_use[from] && to < problem.family_count(); ++to) {
      shortest[to] = std::min(shortest[to], problem.setup(line, from, to));
    }
  }
  return shortest;
}

/// A job may be last on its line, so only the setup before it is certain.
std::vector<double> least_costs(const Problem& problem) {
  std::vector<double> least(problem.job_count());
  std::map<int, std::vector<Time>> shortest_by_table;
  for (int job = 0; job < problem.job_count(); ++job) {
    const JobData& data = problem.job(job);
    least[job] = static_cast<double>(data.omission_cost);
    for (const int index : problem.lines_of(job)) {
      const LineData& line = problem.line(index);
      std::vector<Time>& shortest = shortest_by_table[line.table];
      if (shortest.empty()) shortest = shortest_setups_into(problem, index);
      const auto first_setup = problem.setup(index, line.initial_family, data.family);
      const double setup = std::min(static_cast<double>(first_setup),
                                    static_cast<double>(shortest[data.family]) / 2);
      const Time end = std::max(data.release, line.available) + problem.duration(job, index);
      least[job] = std::min(
          least[job], static_cast<double>(line.rules.cost_of_setup_time(1)) * setup +
                          static_cast<double>(data.lateness_cost(end) + line.rules.job_cost(job)));
    }
  }
  return least;
}

}  // namespace

Analyzer::Analyzer(const Problem& problem, double noise)
    : problem_(&problem),
      noise_(noise),
      least_cost_(least_costs(problem)),
      blame_(problem.job_count()) {}

void Analyzer::charge_line(const LineState& line) {
  const LineRules& rules = line.rules();
  for (int position = 0; position < line.size(); ++position) {
    const Visit& visit = line.at(position);
    const JobData& job = problem_->job(visit.job);
    const auto setup = static_cast<double>(
        rules.changeover_cost(line.at(position - 1).family, visit.family, visit.setup));
    const Cost own =
        job.lateness_cost(visit.end) + job.earliness_cost(visit.end) + rules.job_cost(visit.job);
    blame_[visit.job] = static_cast<double>(own) + (position == 0 ? setup : setup / 2) +
                        static_cast<double>(rules.fixed_cost) / line.size();
    if (position > 0) blame_[line.at(position - 1).job] += setup / 2;
  }
}

/// A line's overrun is shared by its last jobs, back to one that waited for its release, in
/// proportion to the time that each takes.
void Analyzer::charge_makespan(const Plan& plan) {
  double mean_finish = 0;
  for (const LineState& line : plan.lines()) {
    const Time finish = std::max(line.finish(), problem_->time_origin());
    mean_finish += static_cast<double>(finish) / problem_->line_count();
  }
  for (const LineState& line : plan.lines()) {
    const double overrun = static_cast<double>(line.finish()) - mean_finish;
    if (line.size() == 0 || overrun <= 0) continue;
    int first = line.size() - 1;
    while (first > 0 && problem_->job(line.at(first).job).release < line.at(first - 1).end) --first;
    const auto time_of = [&](int position) {
      const Visit& visit = line.at(position);
      return static_cast<double>(visit.setup + problem_->duration(visit.job, line.line()));
    };
    double busy = 0;
    for (int position = first; position < line.size(); ++position) busy += time_of(position);
    const double cost = static_cast<double>(problem_->makespan_weight()) * overrun;
    for (int position = first; position < line.size() && busy > 0; ++position) {
      blame_[line.at(position).job] += cost * time_of(position) / busy;
    }
  }
}

std::span<const double> Analyzer::blame(const Plan& plan, Random& random) {
  for (const LineState& line : plan.lines()) charge_line(line);
  if (!problem_->is_separable()) charge_makespan(plan);
  for (int job = 0; job < problem_->job_count(); ++job) {
    const double cost =
        plan.is_placed(job) ? blame_[job] : static_cast<double>(problem_->job(job).omission_cost);
    blame_[job] = cost - least_cost_[job];
    if (noise_ > 0) blame_[job] *= random.uniform(1 - noise_, 1 + noise_);
  }
  return blame_;
}

}  // namespace hopt
