#include "search/beam/outlook.hpp"

#include <limits>
#include <numeric>

namespace hopt {
namespace {

// In the relaxation's unit.
constexpr double loss_of_a_required_job = 20;
// A line may wait for this many of the next releases, and one more for each line.
constexpr int releases_awaited = 6;

}  // namespace

Outlook::Outlook(const TimedRelaxation& relaxation)
    : words_(relaxation.problem().job_count() / int{jobs_per_word} + 1) {
  const double unit = relaxation.unit();
  for (const JobData& job : relaxation.problem().jobs()) {
    const double loss =
        job.required ? loss_of_a_required_job * unit
                     : static_cast<double>(job.omission_cost) - relaxation.prices()[losses_.size()];
    losses_.push_back(static_cast<float>(loss));
  }
  find_regrets(relaxation);
  find_jobs_at_hand(relaxation);
}

void Outlook::find_regrets(const TimedRelaxation& relaxation) {
  const auto jobs = static_cast<int>(losses_.size());
  const int cells = relaxation.grid().cells();
  constexpr float no_place = std::numeric_limits<float>::max();
  regrets_.resize((cells + 1) * losses_.size());
  best_places_.assign(jobs, no_place);
  best_ready_.assign(relaxation.kinds().size(), std::vector<float>(cells));
  for (int cell = cells - 1; cell >= 0; --cell) {
    for (int kind = 0; kind < std::ssize(best_ready_); ++kind) {
      const CostToGo& paths = relaxation.kinds()[kind];
      float& best = best_ready_[kind][cell];
      for (int job = 0; job < jobs; ++job) best = std::min(best, paths.ready(job, cell));
      for (int job = 0; job < jobs; ++job) {
        if (!paths.is_at_hand(job, cell)) continue;
        best_places_[job] = std::min(best_places_[job], paths.ready(job, cell) - best);
      }
    }
    std::copy(best_places_.begin(), best_places_.end(), &regrets_[cell * losses_.size()]);
  }
  // The guide's horizon is no deadline.
  std::copy_n(regrets(cells - 1), jobs, &regrets_[cells * losses_.size()]);
  overdue_.resize(static_cast<std::size_t>(cells + 1) * words_);
  for (int cell = 0; cell <= cells; ++cell) {
    for (int job = 0; job < jobs; ++job) {
      float& regret = regrets_[cell * losses_.size() + job];
      regret =
          regret == no_place ? losses_[job] : std::min(regret - best_places_[job], losses_[job]);
      if (regret > 0) flip_job(&overdue_[static_cast<std::size_t>(cell) * words_], job);
    }
  }
}

void Outlook::find_jobs_at_hand(const TimedRelaxation& relaxation) {
  const Problem& problem = relaxation.problem();
  const CellGrid& grid = relaxation.grid();
  std::vector<int> jobs(problem.job_count());
  std::iota(jobs.begin(), jobs.end(), 0);
  const auto soonest_setup = [&](int job) {
    const JobData& data = problem.job(job);
    return data.release - (problem.setups_wait() ? 0 : problem.longest_setup_into(data.family));
  };
  std::stable_sort(jobs.begin(), jobs.end(),
                   [&](int a, int b) { return soonest_setup(a) < soonest_setup(b); });
  std::vector<JobBits> set(words_);
  int released = 0;
  int added = 0;
  for (int cell = 0; cell <= grid.cells(); ++cell) {
    const Time end = cell == grid.cells() ? never : grid.start_of(cell + 1);
    while (released < std::ssize(jobs) && soonest_setup(jobs[released]) < end) ++released;
    const int wanted =
        std::min(released + releases_awaited + problem.line_count(), problem.job_count());
    for (; added < wanted; ++added) flip_job(set.data(), jobs[added]);
    at_hand_.insert(at_hand_.end(), set.begin(), set.end());
  }
}

}  // namespace hopt
