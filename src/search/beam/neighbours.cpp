#include "search/beam/neighbours.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace hopt {
namespace {

constexpr int cells_between_samples = 7;
// A job's places are passed over if they are worse than its best by this many of the relaxation's
// unit.
constexpr double hopeless_place = 0.5;
constexpr float no_arc = 0x1p100F;

/// By next job: the least, over all places of this job, by which a path through both falls short.
std::vector<float> reduced_costs_from(int job, const TimedRelaxation& relaxation,
                                      const Outlook& outlook, Meter& meter) {
  const Problem& problem = relaxation.problem();
  const CellGrid& grid = relaxation.grid();
  const double hopeless = hopeless_place * relaxation.unit();
  std::vector<float> costs(problem.job_count(), no_arc);
  for (int kind = 0; kind < std::ssize(relaxation.kinds()); ++kind) {
    const CostToGo& paths = relaxation.kinds()[kind];
    const LineRules& rules = problem.rules(paths.line());
    for (int cell = 0; cell < grid.cells() && !meter.is_out(); ++cell) {
      if (!paths.is_at_hand(job, cell)) continue;
      const float place = outlook.shortfall(paths, kind, job, cell);
      if (place > hopeless) continue;
      const Time end = rules.step_after_setup<Timing::plain>(grid.start_of(cell), 0, job).end;
      const float base = place - paths.after(job, end);
      for (const int next : problem.line(paths.line()).jobs) {
        const Step step = rules.step(end, problem.job(job).family, next);
        if (next == job || !rules.allows(step, next)) continue;
        costs[next] =
            std::min(costs[next],
                     base + static_cast<float>(rules.cost(problem.job(job).family, step, next)) -
                         relaxation.prices()[next] + paths.after(next, step.end));
      }
      meter.spend(problem.job_count() / 2);
      cell += cells_between_samples - 1;
    }
  }
  return costs;
}

}  // namespace

Neighbours::Ranking Neighbours::ranking_of(std::span<const float> reduced_costs, float most_loss) {
  std::vector<int> jobs(reduced_costs.size());
  std::iota(jobs.begin(), jobs.end(), 0);
  std::stable_sort(jobs.begin(), jobs.end(),
                   [&](int a, int b) { return reduced_costs[a] < reduced_costs[b]; });
  Ranking ranking;
  for (int place = 0; place <= ranked; ++place) {
    const int job = jobs[std::min<std::size_t>(place, jobs.size() - 1)];
    if (place < ranked) ranking.jobs[place] = static_cast<std::uint16_t>(job);
    ranking.losses[place] = std::min(reduced_costs[job] - reduced_costs[jobs[0]], most_loss);
  }
  return ranking;
}

Neighbours::Neighbours(const TimedRelaxation& relaxation, const Outlook& outlook, Meter& meter) {
  const int jobs = relaxation.problem().job_count();
  std::vector<std::vector<float>> into(jobs);
  for (int job = 0; job < jobs; ++job) {
    const std::vector<float> from = reduced_costs_from(job, relaxation, outlook, meter);
    successors_.push_back(ranking_of(from, outlook.loss(job)));
    for (int next = 0; next < jobs; ++next) into[next].push_back(from[next]);
  }
  for (int job = 0; job < jobs; ++job)
    predecessors_.push_back(ranking_of(into[job], outlook.loss(job)));
}

}  // namespace hopt
