#include "search/beam.hpp"

#include <algorithm>
#include <bitset>
#include <limits>
#include <map>
#include <numeric>
#include <tuple>
#include <unordered_map>

#include "search/plan.hpp"

namespace hopt {
namespace {

constexpr int most_jobs = 256;
// In mean steps of the guide, a step being a job and its setup.
constexpr double span_length = 0.25;
constexpr double longest_wait = 3;
// Time is priced at what an optional job earns by it, at a quantile drawn from this range.
constexpr double lowest_quantile = 0.05;
constexpr double highest_quantile = 0.4;
constexpr int work_per_extension = 4;
constexpr int work_per_label = 60;

struct Label {
  std::bitset<most_jobs> made{};  ///< By place in the order of closing.
  std::uint64_t key = 0;          ///< Of the open jobs that it has made.
  LineEnd end{};                  ///< With the omission costs of the closed jobs that it lacks.
  double rank = 0;  ///< Its cost, less the estimates of the open jobs that it has made.
  int closed = 0;
  int job = -1;
  int parent = -1;
};

std::uint64_t state_of(const Label& label) {
  return label.key + scramble(~(std::uint64_t{most_jobs + 1} * label.end.family + label.closed));
}

class Beam {
 public:
  Beam(const Problem& problem, const Draft& guide, int width, Random& random)
      : problem_(problem), rules_(problem.rules(0)), width_(width), jobs_(problem.job_count()) {
    std::iota(jobs_.begin(), jobs_.end(), 0);
    std::stable_sort(jobs_.begin(), jobs_.end(),
                     [&](int a, int b) { return closing_time(a) < closing_time(b); });
    estimate(guide, random);
  }

  Draft search(Meter& meter) {
    spans_[0].labels.push_back({.end = problem_.line(0).start()});
    while (!spans_.empty() && !meter.is_out()) {
      auto span = spans_.extract(spans_.begin());
      std::vector<Label>& labels = span.mapped().labels;
      trim(labels);
      std::sort(labels.begin(), labels.end(),
                [](const Label& a, const Label& b) { return a.end.time < b.end.time; });
      for (const Label& label : labels) {
        meter.spend(work_per_label);
        if (meter.is_out()) continue;
        trail_.push_back({label.job, label.parent});
        finish(label);
        meter.spend(work_per_extension * extend(label, span.key()));
      }
    }
    if (best_ < 0) return {};
    Draft draft{.lines = {{}}};
    for (int step = best_; trail_[step].job >= 0; step = trail_[step].parent)
      draft.lines[0].push_back(trail_[step].job);
    std::reverse(draft.lines[0].begin(), draft.lines[0].end());
    draft.score = score_of(problem_, draft.lines);
    return draft;
  }

 private:
  struct Span {
    std::vector<Label> labels{};
    double worst_rank = std::numeric_limits<double>::infinity();
  };
  struct Trace {
    int job = -1;
    int parent = -1;
  };

  /// It cannot be made once the line is busy past this.
  [[nodiscard]] Time closing_time(int job) const {
    return problem_.job(job).latest_end - rules_.durations[job];
  }

  /// What each job will cost one way or another, as long as it is open.
  void estimate(const Draft& guide, Random& random) {
    Plan plan(problem_);
    plan.load(guide);
    const LineState& line = plan.line(0);
    const double mean_setup = static_cast<double>(line.last().setup_sum) / (line.size() + 1);
    const double mean_cost = static_cast<double>(line.cost()) / (line.size() + 1);
    step_ = mean_setup + problem_.typical_duration();
    const auto time_of = [&](int job) {
      return static_cast<double>(rules_.durations[job]) + mean_setup + 1;
    };
    std::vector<double> rates;
    for (const int job : line.jobs()) {
      const JobData& data = problem_.job(job);
      if (!data.required) rates.push_back(static_cast<double>(data.omission_cost) / time_of(job));
    }
    std::sort(rates.begin(), rates.end());
    const double quantile = random.uniform(lowest_quantile, highest_quantile);
    time_price_ =
        rates.empty()
            ? 0
            : rates[static_cast<std::size_t>(quantile * static_cast<double>(rates.size()))];
    for (const int job : jobs_) {
      const double placed = mean_cost + time_price_ * time_of(job);
      estimates_.push_back(std::min(placed, static_cast<double>(problem_.job(job).omission_cost)));
    }
  }

  void trim(std::vector<Label>& labels) const {
    weed(labels);
    if (std::ssize(labels) < width_) return;
    std::nth_element(labels.begin(), labels.begin() + width_ - 1, labels.end(),
                     [](const Label& a, const Label& b) { return a.rank < b.rank; });
    labels.resize(width_);
  }

  /// Whether a label in the same state ends no later and costs no more. Remembers the cheapest.
  bool is_dominated(const Label& label) {
    const auto [entry, is_new] = cheapest_.try_emplace(state_of(label), label.end);
    LineEnd& rival = entry->second;
    if (!is_new && rival.time <= label.end.time && rival.cost <= label.end.cost) return true;
    if (std::tie(label.end.cost, label.end.time) < std::tie(rival.cost, rival.time))
      rival = label.end;
    return false;
  }

  /// Keeps those that no earlier one in the same state matches in cost.
  static void weed(std::vector<Label>& labels) {
    const auto order = [](const Label& label) {
      return std::tuple(state_of(label), label.end.time, label.end.cost);
    };
    std::sort(labels.begin(), labels.end(),
              [&](const Label& a, const Label& b) { return order(a) < order(b); });
    const auto beats = [](const Label& a, const Label& b) {
      return state_of(a) == state_of(b) && a.end.cost <= b.end.cost;
    };
    std::size_t kept = 0;
    for (const Label& label : labels) {
      if (kept == 0 || !beats(labels[kept - 1], label)) labels[kept++] = label;
    }
    labels.resize(kept);
  }

  void finish(const Label& label) {
    Cost cost = label.end.cost + (label.job < 0 ? 0 : problem_.makespan_weight() * label.end.time);
    for (int place = label.closed; place < std::ssize(jobs_) && cost < best_cost_; ++place) {
      if (!label.made[place]) cost += problem_.job(jobs_[place]).omission_cost;
    }
    if (cost >= best_cost_) return;
    best_cost_ = cost;
    best_ = static_cast<int>(trail_.size()) - 1;
  }

  /// Closes the jobs that can no longer be made. False if a required one is lost.
  bool close(Label& label) const {
    for (; label.closed < std::ssize(jobs_) && closing_time(jobs_[label.closed]) < label.end.time;
         ++label.closed) {
      if (label.made[label.closed]) {
        label.key -= scramble(label.closed + 1);
        continue;
      }
      const JobData& lost = problem_.job(jobs_[label.closed]);
      if (lost.required) return false;
      label.end.cost += lost.omission_cost;
      label.rank += static_cast<double>(lost.omission_cost) - estimates_[label.closed];
    }
    return true;
  }

  /// Returns the number of jobs tried.
  int extend(const Label& label, Time span) {
    Time first_release = never;
    for (int place = label.closed; place < std::ssize(jobs_); ++place) {
      if (!label.made[place])
        first_release = std::min(first_release, problem_.job(jobs_[place]).release);
    }
    const Time last_release =
        std::max(first_release, label.end.time) + static_cast<Time>(longest_wait * step_);
    int tried = 0;
    for (int place = label.closed; place < std::ssize(jobs_); ++place) {
      const int job = jobs_[place];
      if (label.made[place] || problem_.job(job).release > last_release) continue;
      ++tried;
      const LineEnd end = rules_.then(label.end, job);
      if (end.cost >= infeasible) continue;
      const double paid = static_cast<double>(end.cost - label.end.cost) +
                          time_price_ * static_cast<double>(end.time - label.end.time);
      Label next{label.made,
                 label.key + scramble(place + 1),
                 end,
                 label.rank + paid - estimates_[place],
                 label.closed,
                 job,
                 static_cast<int>(trail_.size()) - 1};
      next.made[place] = true;
      if (close(next)) add(next, span);
    }
    return tried + (static_cast<int>(jobs_.size()) - label.closed) / 8;
  }

  void add(const Label& label, Time after_span) {
    const auto own = static_cast<Time>(
        static_cast<double>(label.end.time - problem_.time_origin()) / (span_length * step_));
    Span& span = spans_[std::max(own, after_span + 1)];
    if (label.rank >= span.worst_rank || is_dominated(label)) return;
    span.labels.push_back(label);
    if (std::ssize(span.labels) < 2 * width_) return;
    trim(span.labels);
    if (std::ssize(span.labels) == width_) span.worst_rank = span.labels.back().rank;
  }

  const Problem& problem_;
  LineRules rules_;
  int width_;
  std::vector<int> jobs_;          ///< In order of closing.
  std::vector<double> estimates_;  ///< In that order.
  double step_ = 1;
  double time_price_ = 0;
  std::map<Time, Span> spans_;
  std::unordered_map<std::uint64_t, LineEnd> cheapest_;
  std::vector<Trace> trail_;
  Cost best_cost_ = infeasible;
  int best_ = -1;
};

}  // namespace

bool suits_beam_search(const Problem& problem) {
  const auto jobs = problem.jobs();
  return problem.line_count() == 1 && problem.job_count() <= most_jobs &&
         std::all_of(jobs.begin(), jobs.end(),
                     [](const JobData& job) { return job.deadline < never; }) &&
         std::any_of(jobs.begin(), jobs.end(), [](const JobData& job) { return !job.required; });
}

Draft beam_search(const Problem& problem, const Draft& guide, int width, Random& random,
                  Meter& meter) {
  return Beam(problem, guide, width, random).search(meter);
}

}  // namespace hopt
