// Subgradient ascent with momentum, and with steps scaled for each job (Kingma and Ba's Adam). It
// runs in cycles of falling steps. Each halves the steps, and halves the cells or doubles the
// rounds.
#include "exact/time_indexed_bound.hpp"

#include <cmath>
#include <numeric>

#include "search/line_state.hpp"

namespace hopt {
namespace {

constexpr double horizon_margin = 1.1;  // Times the length of the start schedule.
constexpr double fewest_cells_per_job = 8;
constexpr double most_cells_per_job = 256;
constexpr double seconds_per_value = 2e-9;
constexpr double first_rounds = 100;
constexpr double first_step = 0.3;  // Steps are shares of the prices.
constexpr double least_first_step = 0.04;
constexpr double fall_in_a_cycle = 0.05;
constexpr double momentum = 0.85;
constexpr Cost cycles_to_close_the_gap = 30;  // Slower ones are not worth their time.

class Ascent {
 public:
  Ascent(TreeContext& context, NodeState& root)
      : context_(context),
        problem_(context.pricer.problem()),
        root_(root),
        jobs_(problem_.job_count()),
        prizes_(root.centre.prizes) {
    // Any horizon gives a bound, but jobs escape beyond a short one at little cost.
    const Time origin = problem_.time_origin();
    Time end = origin;
    for (const Column& column : context.setup.start_columns)
      end = std::max(end, sequence_end(problem_, column.line, column.jobs).time);
    const auto span = static_cast<Time>(
        horizon_margin * (static_cast<double>(end - origin) + problem_.typical_duration()));
    Time last_date = 0;
    for (const JobData& job : problem_.jobs())
      last_date = std::max({last_date, job.due % never, job.deadline % never});
    resolution_.horizon =
        std::min(std::clamp(last_date, origin + span, origin + 2 * span), problem_.horizon());
    pitch_ = static_cast<double>(span) * std::min(problem_.line_count(), jobs_) / jobs_;
  }

  void run(double seconds) {
    Time& cell = resolution_.cell;
    const Time unit = cell = common_unit();
    while (cells_per_job() > (can_afford(cell, seconds) ? 2 * fewest_cells_per_job : 1)) cell *= 2;
    // All lines of a group take one path, so it takes more rounds to see every job.
    double rounds =
        first_rounds * std::max(1.0, 0.5 * problem_.line_count() / context_.pricer.group_count());
    const double until = context_.clock.seconds() + seconds;
    int finest_cycles = 0;
    for (double step = first_step; can_afford(cell, seconds);
         step = std::max(step / 2, least_first_step)) {
      const Cost before = root_.bound;
      if (!run_cycle(step, rounds, until)) return;
      if (cell > unit && cells_per_job() < most_cells_per_job &&
          can_afford(cell / 2, until - context_.clock.seconds())) {
        cell /= 2;
        continue;
      }
      rounds *= 2;
      if (++finest_cycles > 1 && step == least_first_step &&
          root_.bound - before <= (context_.proof.cutoff() - before) / cycles_to_close_the_gap)
        return;
    }
  }

 private:
  [[nodiscard]] double cells_per_job() const {
    return pitch_ / static_cast<double>(resolution_.cell);
  }

  /// The longest cell in which no duration or setup loses anything.
  [[nodiscard]] Time common_unit() const {
    Time unit = 0;
    for_each_changeover(problem_, [&](int, int, int, Time setup, Cost) {
      unit = unit == 1 ? 1 : std::gcd(unit, setup);
    });
    for (int job = 0; job < jobs_; ++job) {
      for (const int line : problem_.lines_of(job))
        unit = std::gcd(unit, problem_.duration(job, line));
    }
    return std::max<Time>(unit, 1);
  }

  [[nodiscard]] bool can_afford(Time cell, double seconds) const {
    const Time cells =
        (resolution_.horizon - problem_.time_origin()) / cell + 2 * TimeIndexedLine::block;
    double values = 0;
    for (const LineGroup& group : context_.pricer.groups()) {
      const auto jobs = static_cast<double>(problem_.line(group.line()).jobs.size());
      const double rows = std::min<double>(jobs, problem_.family_count());
      values += static_cast<double>(cells) * (jobs + 4 * rows) + 6 * rows * rows;
    }
    return 4 * values < static_cast<double>(context_.setup.memory_bytes) &&
           values * seconds_per_value * first_rounds < seconds;
  }

  /// The paths leave out jobs after the horizon, so no prize may be above what its job costs there.
  [[nodiscard]] std::vector<double> caps() const {
    const ShortestSetups setups(problem_);
    std::vector<double> caps;
    for (const JobData& job : problem_.jobs()) {
      const auto index = static_cast<int>(caps.size());
      Cost cap = job.required ? infeasible : job.omission_cost;
      if (job.latest_end > resolution_.horizon)
        cap = std::min(cap, std::max(context_.simple.by_job[index],
                                     job.lateness_cost(resolution_.horizon + 1)));
      for (const int line : problem_.lines_of(index)) {
        if (std::max(problem_.duration(index, line), setups.after_a_job(line, index).time) <
            resolution_.cell)
          cap = 0;
      }
      caps.push_back(static_cast<double>(cap));
    }
    return caps;
  }

  /// Returns whether there is time and need for another.
  bool run_cycle(double step, double rounds, double until) {
    constexpr double headroom = 8;
    constexpr double share_of_mean = 0.3;
    const std::vector<double> caps = this->caps();
    const double least =
        static_cast<double>(context_.proof.cutoff() -
                            problem_.makespan_weight() * context_.simple.makespan) /
        jobs_;
    const double dearest = std::max(std::ranges::max(prizes_), least) / context_.proof.to_real(1);
    resolution_.dropped_bits = std::clamp(
        std::ilogb(headroom * dearest * jobs_ / TimeIndexedLine::largest_sum + 1) + 1, 0, 32);
    const double limit = context_.proof.to_real(Price{TimeIndexedLine::largest_sum / jobs_ - 1}
                                                << resolution_.dropped_bits);
    std::vector<double> trends(jobs_);   // The visits that each job has lacked of late...
    std::vector<double> squares(jobs_);  // ...and their mean square.
    const double begin = context_.clock.seconds();
    for (int round = 1; round <= rounds; ++round) {
      const double of_time = (context_.clock.seconds() - begin) / (until - begin);
      for (int job = 0; job < jobs_; ++job)
        prizes_[job] = std::clamp(std::min(prizes_[job], caps[job]), -limit, limit);
      const std::vector<double> lack = price();
      if (lack.empty() || of_time >= 1 || root_.bound >= context_.proof.cutoff()) return false;
      const double mean = std::max(std::reduce(prizes_.begin(), prizes_.end()) / jobs_, least);
      const double stride = step * std::pow(fall_in_a_cycle, std::max(round / rounds, of_time));
      for (int job = 0; job < jobs_; ++job) {
        trends[job] = std::lerp(lack[job], trends[job], momentum);
        squares[job] += (lack[job] * lack[job] - squares[job]) / round;
        prizes_[job] += stride * std::lerp(std::abs(prizes_[job]), mean, share_of_mean) *
                        trends[job] / std::sqrt(squares[job] + 1.0 / round);
      }
    }
    return true;
  }

  /// Takes the bound at the present prizes. Returns the subgradient, or nothing if it must stop.
  std::vector<double> price() {
    Proof& proof = context_.proof;
    const FixedPrices prices = proof.to_prices({prizes_});
    const auto results =
        context_.team.price_groups({.resolution = resolution_}, prices, PricingMode::time_indexed);
    if (context_.should_stop() ||
        ++context_.counters.time_indexed_rounds >= context_.setup.max_rounds)
      return {};
    const Cost bound =
        proof.round_up(proof.lagrangian(prices, results, root_.relaxation.restrictions).value);
    if (bound > root_.bound) root_.centre.prizes = prizes_;
    proof.raise_lower_bound(root_.bound = std::max(root_.bound, bound));
    std::vector<double> lack(jobs_, 1);
    for (int group = 0; group < std::ssize(results); ++group) {
      for (const int job : results[group].routes.front().jobs)
        lack[job] -= static_cast<double>(context_.pricer.groups()[group].lines.size());
    }
    return lack;
  }

  TreeContext& context_;
  const Problem& problem_;
  NodeState& root_;
  int jobs_;
  std::vector<double> prizes_;
  Resolution resolution_;
  double pitch_ = 0;  ///< The time that a line has for each job.
};

}  // namespace

void raise_time_indexed_bound(TreeContext& context, NodeState& root) {
  // Labelling does better on few jobs, and where costs do not change with time.
  constexpr double seconds_per_triple_of_jobs = 1e-5;
  const Problem& problem = context.pricer.problem();
  const double share = problem.has_tardiness() || problem.has_earliness() ? 0.7 : 0.1;
  const double seconds = std::min(seconds_per_triple_of_jobs * std::pow(problem.job_count(), 3),
                                  share * context.setup.expected_seconds);
  if (!context.proof.has_schedule() || context.setup.start_columns.empty()) return;
  // Counted runs must repeat, so the clock has no say in them.
  Ascent(context, root)
      .run(context.setup.counts_rounds() ? context.setup.expected_seconds : seconds);
}

}  // namespace hopt
