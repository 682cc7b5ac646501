#include "search/start/fluid.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/geometric.hpp"

namespace hopt {
namespace {

constexpr int spans = 250;
constexpr int price_rounds = 400;
// Of the logarithm of the price's slope, for this many spans of work too much or too little.
constexpr double first_slope_step = 0.3;
constexpr double last_slope_step = 0.01;
constexpr double spans_for_a_full_step = 4;
// The price first falls as fast as the cost rises of a job at this quantile.
constexpr double first_slope_quantile = 0.1;
// Choices flip between equally good times, so the order is by their mean of late.
constexpr double choice_memory = 0.9;
constexpr int work_per_choice = 4;
constexpr double work_to_descend = 20;  // For each job and each of its neighbours.

/// Times are in spans. All of it counts as made at the time that it chooses.
struct FluidJob {
  int job = 0;
  double work = 0;
  double due = 0;
  double rate = 0;  ///< What a span of lateness costs for each span of its work.
  double mean_choice = 0;
};

/// Those due last come first. `lead` is the share of its duration by which a job is due earlier.
std::vector<FluidJob> fluid_jobs(const Problem& problem, double lead) {
  const auto duration = [&](const JobData& job) {
    return job.shortest_duration == never ? 1 : static_cast<double>(job.shortest_duration) + 1;
  };
  double total = 0;
  for (const JobData& job : problem.jobs()) total += duration(job);
  std::vector<FluidJob> jobs;
  for (const JobData& job : problem.jobs()) {
    const auto due = static_cast<double>(std::min(job.due, job.deadline) - problem.time_origin());
    const double work_by_due = (due - lead * duration(job)) * problem.line_count();
    jobs.push_back({static_cast<int>(jobs.size()), spans * duration(job) / total,
                    spans * std::clamp(work_by_due / total, 0.0, 1.0),
                    (static_cast<double>(job.tardiness_weight) + 1e-6) / duration(job)});
  }
  std::stable_sort(jobs.begin(), jobs.end(),
                   [](const FluidJob& a, const FluidJob& b) { return a.due > b.due; });
  return jobs;
}

/// Finds each job's best time, for jobs whose due dates fall.
class TimeChooser {
 public:
  explicit TimeChooser(const std::vector<double>& slopes) : slopes_(&slopes), prices_(spans + 1) {
    for (int span = spans - 1; span >= 0; --span) prices_[span] = prices_[span + 1] + slopes[span];
  }

  double choose(const FluidJob& job) {
    while (hull_.back() - 1 >= job.due) extend_hull(hull_.back() - 1);
    std::size_t low = 0;
    for (std::size_t high = hull_.size() - 1; low < high;) {
      const std::size_t middle = (low + high) / 2;
      if (fall(hull_[middle + 1], hull_[middle]) < job.rate) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    const int late = hull_[low];
    const int span = std::min(static_cast<int>(job.due), spans - 1);
    const double on_time = prices_[span] - (*slopes_)[span] * (job.due - span);
    return on_time <= prices_[late] + job.rate * (late - job.due) ? job.due : late;
  }

 private:
  [[nodiscard]] double fall(int from, int to) const {
    return (prices_[from] - prices_[to]) / (to - from);
  }
  void extend_hull(int time) {
    while (hull_.size() > 1 && fall(time, hull_.back()) <= fall(hull_.back(), hull_.end()[-2]))
      hull_.pop_back();
    hull_.push_back(time);
  }

  const std::vector<double>* slopes_;
  std::vector<double> prices_;
  std::vector<int> hull_{
      spans};  ///< The prices' lower convex hull from the last due date on, backwards.
};

double first_slope(const std::vector<FluidJob>& jobs) {
  std::vector<double> rates(jobs.size());
  std::transform(jobs.begin(), jobs.end(), rates.begin(), [](const auto& job) { return job.rate; });
  std::sort(rates.begin(), rates.end());
  return rates[static_cast<std::size_t>(first_slope_quantile * static_cast<double>(rates.size()))];
}

}  // namespace

bool suits_fluid_order(const Problem& problem) {
  return problem.has_tardiness() && !problem.has_releases() && !problem.has_setups() &&
         !problem.has_earliness();
}

double fluid_order_iterations(const Problem& problem) {
  const double work = price_rounds * work_per_choice * (problem.job_count() + spans);
  const double length = static_cast<double>(problem.job_count()) / problem.line_count();
  return (2 * work + work_to_descend * problem.job_count() * std::min(length, 1000.0)) /
         Meter::per_iteration;
}

std::vector<int> fluid_order(const Problem& problem, Random& random, Meter& meter) {
  std::vector<FluidJob> jobs = fluid_jobs(problem, random.uniform(0, 0.5));
  std::vector<double> slopes(spans, first_slope(jobs));
  std::vector<double> loads;
  for (int round = 0; round < price_rounds && !meter.is_out(); ++round) {
    TimeChooser chooser(slopes);
    loads.assign(spans + 1, 0);
    for (FluidJob& job : jobs) {
      const double choice = chooser.choose(job);
      loads[std::lround(choice)] += job.work;
      job.mean_choice += (round == 0 ? 1 : 1 - choice_memory) * (choice - job.mean_choice);
    }
    const double step = geometric(first_slope_step, last_slope_step, double(round) / price_rounds);
    double excess = 0.5;  // The first load stands for half a span.
    for (int span = 0; span < spans; ++span) {
      excess += loads[span] - 1;
      slopes[span] *= std::exp(step * std::clamp(excess / spans_for_a_full_step, -1.0, 1.0));
    }
    meter.spend(work_per_choice * (std::ssize(jobs) + spans));
  }
  std::stable_sort(jobs.begin(), jobs.end(), [](const FluidJob& a, const FluidJob& b) {
    return std::pair(a.mean_choice, b.rate) < std::pair(b.mean_choice, a.rate);
  });
  std::vector<int> order(jobs.size());
  std::transform(jobs.begin(), jobs.end(), order.begin(), [](const auto& job) { return job.job; });
  return order;
}

}  // namespace hopt
