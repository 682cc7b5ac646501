#include "methods/recombination.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include "master/covering_lp.hpp"
#include "master/dive.hpp"
#include "master/volume.hpp"
#include "methods/cbc_step.hpp"

namespace hopt {
namespace {

// In columns for each job. A larger core makes better but slower dives, so it grows with the time.
constexpr double core_per_second = 3;
constexpr double smallest_core = 8;
constexpr double largest_core = 40;
constexpr double cbc_core = 15;
constexpr int least_core_size = 3000;
constexpr double longest_presolve = 600;  // Seconds.
constexpr int core_growth = 3;
constexpr VolumeEffort first_estimate{.steps = 80, .first_step = 0.5, .last_step = 0.03};
constexpr int rounds_per_core = 8;
constexpr int dives_per_round = 3;  // For each worker.
constexpr int most_idle_rounds = 30;
// Of the time: when the first LP, the presolve before the dives, and the dives must end.
constexpr double lp_share = 0.3;
constexpr double presolve_share = 0.45;
constexpr double dive_share = 0.85;
// With an iteration budget, work is counted instead of timed, so that runs repeat exactly.
constexpr int counted_nodes_times_jobs = 6000;
constexpr std::int64_t counted_presolve_steps = presolve_steps_per_second;
constexpr int effort_without_dives = 10;  // Times as much.
// Costs are whole numbers, so a better schedule saves this much, with room for rounding.
constexpr double least_gain = 0.999;

class Recombination {
 public:
  Recombination(Run& run, Harvest harvest, bool publish)
      : run_(run),
        publish_(publish),
        counted_(run.options().iterations.has_value()),
        dives_(run.settings().is("recombination", "dives")),
        began_(run.seconds()),
        seconds_(allowed_seconds(run)),
        columns_(std::move(harvest.columns)),
        joined_cells_(std::move(harvest.joined_cells)),
        best_(run.best().draft()) {}

  Draft finish() {
    const Cost searched = best_.score.cost;
    counter("columns") = static_cast<double>(columns_.size());
    keep_if_better(joined_cells_);
    run_.begin_phase("lp");
    choose_core(lp_share);
    if (lp_value_) counter("pool_lp") = *lp_value_;

    Cost dive_gain = 0;
    if (dives_) {
      run_.begin_phase("cbc");
      partition(presolve_share, Solver::presolve);
      run_.begin_phase("dives");
      const Cost before = best_.score.cost;
      dive_in_rounds();
      dive_gain = before - best_.score.cost;
    }
    run_.begin_phase("cbc");
    counter("pool_proven") = partition(1, Solver::presolve_and_cbc) ? 1 : 0;
    counter("dive_gain") = static_cast<double>(dive_gain);
    counter("cbc_gain") = static_cast<double>(searched - best_.score.cost - dive_gain);
    run_.root_says(true);  // The others' clocks must show the time that CBC took.
    return best_;
  }

 private:
  enum class Solver { presolve, presolve_and_cbc };

  static double allowed_seconds(const Run& run) {
    const Options& options = run.options();
    const bool on_top = options.search_time || !options.time_limit;
    return std::min(run.seconds_left(),
                    on_top ? run.settings().real("mip_seconds") : run.seconds_left());
  }

  double& counter(const char* name) { return run_.findings().counters[name]; }
  bool spent(double share) { return run_.stopped() || run_.seconds() >= began_ + share * seconds_; }

  [[nodiscard]] int core_size(double per_job) const {
    return std::max(least_core_size, static_cast<int>(per_job * run_.problem().job_count()));
  }

  void keep_if_better(const Draft& draft) {
    if (draft.score >= best_.score) return;
    best_ = draft;
    if (publish_) run_.offer(draft, run_.worker(0));
  }

  [[nodiscard]] Cost makespan_cost(const Column& column) const {
    const Problem& problem = run_.problem();
    return problem.makespan_weight() * costed_finish(problem, column.line, column.jobs);
  }

  /// Rough prices come first. They stand if CLP cannot solve the LP within `share` of the time.
  void choose_core(double share) {
    const Problem& problem = run_.problem();
    // The LP knows nothing of the makespan, so it must not see columns that end too late.
    std::erase_if(columns_, [&](const Column& column) {
      return column.cost + makespan_cost(column) > best_.score.cost;
    });
    if (!run_.ranks().is_root() || columns_.empty()) return;
    const auto out_of_time = [&] { return spent(share); };
    Prices prices = core_.prices;
    if (prices.empty()) {
      prices = {std::vector(problem.job_count(), mean_job_cost()),
                std::vector<double>(problem.line_count())};
      estimate_covering(problem, columns_, prices, first_estimate, out_of_time);
    }
    const std::vector ceilings(problem.job_count(), static_cast<double>(best_.score.cost + 1));
    CoveringLp lp(problem, columns_, ceilings);
    lp.suggest(prices);
    if (lp.solve(out_of_time)) {
      prices = lp.prices();
      lp_value_ = lp.objective();
    }
    const double per_job =
        counted_ ? cbc_core : std::clamp(core_per_second * seconds_, smallest_core, largest_core);
    core_ = {cheapest_columns(columns_, prices, core_size(per_job)), prices};
  }

  /// Without the price of missing jobs.
  [[nodiscard]] double mean_job_cost() const {
    double cost = 0;
    double jobs = 0;
    for (const Column& column : columns_) {
      cost += static_cast<double>(column.cost);
      jobs += static_cast<double>(column.jobs.size());
    }
    return (cost + 1) / jobs;
  }

  /// The results of all workers in their order, on rank 0.
  std::vector<Draft> dive_round(int round) {
    // The first dives are free; later ones keep some lines of the best schedule.
    const auto kept = unpack<Draft>(run_.ranks().broadcast(pack(round > 0 ? best_ : Draft())));
    const auto core = unpack<Core>(run_.ranks().broadcast(pack(core_)));
    std::vector<Draft> drafts(static_cast<std::size_t>(run_.threads()) * dives_per_round);
    run_.on_each_worker([&](const Worker& worker) {
      Random random = run_.random_for(worker, 1 + round);
      for (int dive = 0; dive < dives_per_round; ++dive) {
        auto draft =
            covering_dive(run_.problem(), core, kept, random, [&] { return spent(dive_share); });
        if (draft) drafts[worker.thread * dives_per_round + dive] = std::move(*draft);
      }
    });
    std::vector<Draft> all;
    for (const Bytes& bytes : run_.ranks().gather(pack(drafts))) {
      for (Draft& draft : unpack<std::vector<Draft>>(bytes)) {
        if (!draft.empty()) all.push_back(std::move(draft));
      }
    }
    return all;
  }

  /// Dives often end on the same lines, whose copies would crowd the core.
  void add_if_new(const LineState& line) {
    if (!dived_lines_.emplace(column_key(line.line(), line.jobs()), line.cost()).second) return;
    columns_.push_back(line.column());
    core_.columns.push_back(line.column());
  }

  void dive_in_rounds() {
    Plan plan(run_.problem());
    int idle_rounds = 0;
    const auto goes_on = [&](int round) {
      const bool can_gain =
          lp_value_.value_or(0) <= static_cast<double>(best_.score.cost) - least_gain;
      return !core_.prices.empty() && can_gain && !spent(dive_share) &&
             (counted_ ? round < run_.settings().integer("dive_rounds")
                       : idle_rounds < most_idle_rounds);
    };
    for (int round = 0; run_.root_says(goes_on(round)); ++round) {
      const Score before = best_.score;
      for (const Draft& draft : dive_round(round)) {
        ++counter("dives");
        keep_if_better(draft);
        plan.load(draft);
        for (const LineState& line : plan.lines()) add_if_new(line);
      }
      idle_rounds = best_.score < before ? 0 : idle_rounds + 1;
      if ((round + 1) % rounds_per_core == 0) choose_core(dive_share);
    }
  }

  /// Solves ever larger cores for as long as it can prove their best. True if the last held all the
  /// columns that could be in a better schedule.
  bool partition(double share, Solver solver) {
    if (core_.prices.empty()) return false;
    Prices prices = core_.prices;
    for (int size = core_size(cbc_core); !spent(share); size *= core_growth) {
      const double bound = fit_line_prices(columns_, prices);
      const double gap = static_cast<double>(best_.score.cost) - least_gain - bound;
      const auto is_useless = [&](const Column& column) {
        return prices.reduced_cost(column) + static_cast<double>(makespan_cost(column)) > gap;
      };
      std::vector<Column> useful;
      std::ranges::remove_copy_if(columns_, std::back_inserter(useful), is_useless);
      const Partition found = partition_in_run(run_, cheapest_columns(useful, prices, size), best_,
                                               partition_limits(share, solver), prices);
      keep_if_better(found.draft);
      if (!found.proven || size >= std::ssize(useful)) return found.proven;
    }
    return false;
  }

  PartitionLimits partition_limits(double share, Solver solver) {
    PartitionLimits limits{.seconds = began_ + share * seconds_ - run_.seconds(),
                           .threads = run_.threads()};
    limits.on_each_thread = [this](const std::function<void()>& work) {
      run_.on_each_worker([&](const Worker&) { work(); });
    };
    if (counted_) {
      const int effort = dives_ ? 1 : effort_without_dives;
      limits.nodes = 1 + effort * counted_nodes_times_jobs / run_.problem().job_count();
      limits.presolve_steps = effort * counted_presolve_steps;
    } else {
      limits.presolve_steps = static_cast<std::int64_t>(std::min(limits.seconds, longest_presolve) *
                                                        presolve_steps_per_second);
    }
    if (solver == Solver::presolve) limits.nodes = 0;
    return limits;
  }

  Run& run_;
  bool publish_;
  bool counted_;
  bool dives_;
  double began_;
  double seconds_;
  std::vector<Column> columns_;
  Draft joined_cells_;
  std::set<std::pair<std::uint64_t, Cost>> dived_lines_;
  Draft best_;
  Core core_;
  std::optional<double> lp_value_;
};

}  // namespace

Draft recombine(Run& run, Harvest harvest, bool publish) {
  return Recombination(run, std::move(harvest), publish).finish();
}

}  // namespace hopt
