// Moves a relaxation's prices on, searches with the widest beam that the time holds, and polishes.
#include <cmath>
#include <optional>

#include "methods/engines/engine.hpp"
#include "search/beam/beam.hpp"
#include "support/geometric.hpp"

namespace hopt {
namespace {

// Bound the memory of the relaxation and of a beam.
constexpr double largest_table = 2e6;
constexpr double most_labels = 8e6;
constexpr double narrowest_beam = 20;
// Later layers have fewer jobs to choose from, and take about this share of the present one's time.
constexpr double later_layers = 0.65;
constexpr double beam_share = 0.9;
constexpr double beams_of_a_stalled_run = 3;
constexpr double polishing_effort = 20;

double iterations_to_settle(const Problem& problem, const Tuning& tuning, double cells_per_job) {
  return tuning.beam_steps * TimedRelaxation::work_of_a_step(problem, cells_per_job) /
         Meter::per_iteration;
}

/// Each layer looks at about half of the jobs twice.
double iterations_per_width(const Problem& problem) {
  return std::pow(problem.job_count(), 2) / Meter::per_iteration;
}

double widest_beam(const Problem& problem) {
  return most_labels / (std::max(problem.job_count(), 100) + problem.line_count());
}

class BeamEngine final : public Engine {
 public:
  explicit BeamEngine(EngineContext& context)
      : context_(context),
        problem_(context.problem),
        tuning_(context.tuning),
        pace_(context.pace) {}

  Draft improve(const Draft& start, double /*heat*/) override {
    Draft best;
    // Once more width has stopped paying, other prices are the better hope.
    const double seconds = pace_.left() / (has_gained_ ? 1 : beams_of_a_stalled_run);
    while (!pace_.is_over() && pace_.left() >= seconds / 2) {
      const Slice slice(pace_, seconds);
      refine_grid(start);
      move_prices();
      const Draft found = search(start);
      has_gained_ = found.score.cost < to_beat_;
      if (found.score.missing > start.score.missing) continue;
      to_beat_ = std::min(to_beat_, found.score.cost);
      const double polishing = pace_.seconds_for(polishing_effort * problem_.job_count());
      keep_better(best, context_.cool(found, {Steps::descent, tuning_.polishing_heat, polishing}));
    }
    return best.empty() ? best : context_.cool(best, {Steps::descent, tuning_.polishing_heat});
  }

 private:
  void refine_grid(const Draft& guide) {
    const double seconds_per_cell =
        relaxation_ ? seconds_per_step_ * tuning_.beam_steps / cells_per_job_ : 0x1p100;
    const double affordable =
        std::min({tuning_.grid_share * pace_.left() / seconds_per_cell,
                  largest_table / TimedRelaxation::table_size(problem_, 1), tuning_.most_cells});
    if (relaxation_ && affordable < 1.5 * cells_per_job_) return;
    std::vector<float> prices;
    if (relaxation_) prices.assign(relaxation_->prices().begin(), relaxation_->prices().end());
    Plan plan(problem_);
    plan.load(guide);
    cells_per_job_ = std::max(affordable, tuning_.fewest_cells);
    relaxation_.emplace(plan, cells_per_job_);
    if (!prices.empty()) relaxation_->set_prices(std::move(prices));
  }

  /// Takes no Slice, which would leave the last step's values unfinished.
  void move_prices() {
    const double first_step =
        std::max(tuning_.first_beam_step * tuning_.beam_steps / (tuning_.beam_steps + steps_made_),
                 tuning_.beam_step_again);
    const double last_step =
        tuning_.last_beam_step * geometric(steps_made_ == 0 ? 4 : 1, 4, context_.random.unit());
    relaxation_->solve(pace_.meter());
    const double began = pace_.now();
    const double seconds = tuning_.grid_share * pace_.left();
    int done = 0;
    for (double progress = 0; progress < 1 && !pace_.is_over();) {
      relaxation_->tighten(geometric(first_step, last_step, progress), context_.random,
                           pace_.meter());
      pace_.count(1);
      // The steps get their share of the time even if that is more of them, and at most twice that.
      const double elapsed = (pace_.now() - began) / seconds;
      const double made = ++done / tuning_.beam_steps;
      progress = std::max({std::min(made, elapsed), elapsed / 2, made / 4});
    }
    steps_made_ += done;
    seconds_per_step_ = (pace_.now() - began) / std::max(done, 1);
  }

  /// A beam that is cut short gives nothing, so each layer is as wide as the time left allows.
  Draft search(const Draft& guide) {
    const double until = pace_.now() + beam_share * pace_.left();
    double layers_left = problem_.line_count();
    for (const std::vector<int>& jobs : guide.lines)
      layers_left += static_cast<double>(jobs.size());
    double last_layer = 0;
    double width = narrowest_beam;
    double seconds = 0;  // Both fade.
    double labels = 0;
    const auto fit = [&](int kept) {
      const double now = pace_.now();
      if (last_layer > 0) {
        seconds = 0.7 * seconds + now - last_layer;
        labels = 0.7 * labels + kept;
        const double affordable = (until - now) /
                                  (later_layers * std::max(--layers_left, 3.0) + 1) * labels /
                                  (seconds + 1e-12);
        width = std::clamp(affordable, 1.0, widest_beam(problem_));
      }
      last_layer = now;
      return static_cast<int>(width);
    };
    return pace_.is_over() ? Draft() : beam_search(*relaxation_, fit, to_beat_, pace_.meter());
  }

  EngineContext& context_;
  const Problem& problem_;
  const Tuning& tuning_;
  Pace& pace_;
  std::optional<TimedRelaxation> relaxation_;
  bool has_gained_ = true;
  double cells_per_job_ = 0;
  double steps_made_ = 0;
  double seconds_per_step_ = 0;
  Cost to_beat_ = infeasible;  ///< Only its own, so that the race sees how it is doing.
};

}  // namespace

const EngineKind beam_kind{
    "beam",
    [](const Problem& problem, const Tuning& tuning) {
      // Even with one kind of line; telling the kinds apart takes time too.
      const double least_table =
          tuning.fewest_cells * std::pow(problem.job_count(), 2) / problem.line_count();
      if (!problem.is_separable() || problem.has_earliness() || least_table > largest_table ||
          TimedRelaxation::table_size(problem, tuning.fewest_cells) > largest_table)
        return cannot_work;
      const double per_width = iterations_per_width(problem);
      // The more kinds of line, the less the relaxation knows of where a job will go.
      const double useful = 2.5 * TimedRelaxation::kind_count(problem) *
                            iterations_to_settle(problem, tuning, tuning.fewest_cells);
      return Appetite{useful + narrowest_beam * per_width, widest_beam(problem) * per_width};
    },
    [](EngineContext& context) -> std::unique_ptr<Engine> {
      return std::make_unique<BeamEngine>(context);
    }};

}  // namespace hopt
