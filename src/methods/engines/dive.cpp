#include "methods/engines/dive.hpp"

#include <algorithm>
#include <cmath>

#include "search/feasibility/repair.hpp"
#include "search/parts/subproblem.hpp"
#include "support/geometric.hpp"

namespace hopt {
namespace {

struct Squeeze {
  double first_pressure = 0;
  double step_per_pressure = 0;
  double wanted_conflicts = 0;  ///< They should fall evenly from this share of the first ones.
};

constexpr Squeeze firm_squeeze{0.09, 0.25, 0.3};
// A price must move far before a job changes between being late and being on time. So with flat
// penalties, half of the squeezes are of this sort.
constexpr Squeeze loose_squeeze{0.06, 0.55, 0.65};

// Lines that start as a partition need some sweeps, at less pressure, to leave it.
constexpr int loosening_sweeps = 20;
constexpr double loosened = 0.33;
// Lines that come this close to a partition are worth recombining, at about this rating.
constexpr int few_conflicts = 8;
constexpr double near_fit_rating = 1.002;

/// A crew must make the same sweeps, so the loops follow only what the sweeps return.
class Diver {
 public:
  /// The problem is the context's, or stands in for it.
  Diver(EngineContext& context, const Problem& problem, const Draft& guide, const Crew& crew)
      : context_(context),
        tuning_(context.tuning),
        pace_(context.pace),
        problem_(problem),
        guide_cost_(static_cast<double>(guide.score.cost)),
        crew_size_(static_cast<float>(crew.size)),
        dive_(problem, guide, Random(context.random.next()), crew) {}

  Draft dive(std::vector<JobPrice>& prices, double seconds, const Squeeze& kind) {
    const double until = pace_.now() + seconds;
    settle(prices, seconds);
    squeeze(until - pace_.now(), kind);
    keep_better(best_, dive_.repaired(pace_.stop_check()));
    return best_;
  }

 private:
  void pool(ColumnPool* columns, double rating) const {
    if (columns == nullptr || &problem_ != &context_.problem) return;
    for (int index = 0; index < problem_.line_count(); ++index) {
      if (const LineState* line = dive_.line(index))
        columns->add(index, line->cost(), line->jobs(), rating);
    }
  }

  void settle(std::vector<JobPrice>& prices, double seconds) {
    std::vector<float> start = dive_.prices();
    double sweeps_before = 0;
    for (std::size_t job = 0; job < prices.size(); ++job) {
      if (prices[job].sweeps > 0) start[job] = prices[job].price;
      sweeps_before += prices[job].sweeps;
    }
    dive_.set_prices(start);
    const double settled =
        std::min(sweeps_before / problem_.job_count() / tuning_.settling_sweeps, 1.0);
    const Slice slice(pace_,
                      seconds * std::lerp(tuning_.first_settling, tuning_.later_settling, settled));
    const double first_step =
        geometric(tuning_.first_step, tuning_.first_step_again, std::sqrt(settled));
    int done = 0;
    for (double progress = 0; progress < 1; ++done) {
      const double step = geometric(first_step, tuning_.last_step, progress);
      progress =
          dive_.sweep(0, step, std::max(slice.progress(), done / tuning_.settling_sweeps)).progress;
      // Lines from earlier in the settling are of no use to an LP.
      if (progress > 0.5) pool(context_.priced, -pace_.now());
    }
    // A crew's lines move at once, so its sweeps settle less.
    for (std::size_t job = 0; job < prices.size(); ++job) {
      prices[job] = {dive_.prices()[job],
                     prices[job].sweeps + static_cast<float>(done) / crew_size_};
    }
  }

  /// The pressure rises faster or slower, so that the conflicts between lines dwindle evenly. It
  /// eases whenever none is left, and so the lines pass through many partitions.
  void squeeze(double seconds, const Squeeze& kind) {
    const Slice slice(pace_, seconds);
    const double steep_from = tuning_.steep_from;
    PriceDive::Sweep last;
    double factor = 1;
    int first_conflicts = 0;
    int fewest = problem_.job_count();
    for (int done = 0; last.progress < (last.conflicts > 0 ? 1 : tuning_.last_relief); ++done) {
      const double before = last.progress;
      const bool is_steep = before >= steep_from;
      const double pressure =
          is_steep
              ? geometric(factor * tuning_.last_pressure,
                          std::max(factor, 1.0) * tuning_.highest_pressure,
                          (before - steep_from) / (1 - steep_from))
              : factor * geometric(kind.first_pressure, tuning_.last_pressure, before / steep_from);
      const bool loosens = done < loosening_sweeps && before < 0.15;
      last =
          dive_.sweep(loosens ? loosened * pressure : pressure,
                      tuning_.least_step + kind.step_per_pressure *
                                               std::min(pressure, tuning_.most_stepping_pressure),
                      std::max(slice.progress(), done / tuning_.longest_dive));
      if (loosens) first_conflicts = std::max(first_conflicts, last.conflicts);
      const double wanted = kind.wanted_conflicts * first_conflicts * (1 - before / steep_from);
      if (!is_steep)
        factor *= std::exp((last.conflicts > wanted ? 1 : -1) * tuning_.pressure_gain *
                           (last.progress - before));
      if (last.conflicts == 0 && !loosens)
        factor = std::max(factor * tuning_.relief, std::exp(-tuning_.pressure_gain));
      const bool is_telling = pressure >= tuning_.telling_pressure || last.progress >= steep_from;
      if (is_telling && !context_.dive_estimate && &problem_ == &context_.problem)
        context_.dive_estimate = dive_.relaxed_cost();
      // The last conflicts may grow again, so each near fit is tried.
      if (!loosens && last.conflicts <= fewest + 1 &&
          (is_telling || last.conflicts <= few_conflicts)) {
        fewest = std::min(fewest, last.conflicts);
        keep_better(best_, dive_.repaired(pace_.stop_check()));
      }
      if (last.conflicts <= few_conflicts) pool(context_.scheduled, guide_cost_ * near_fit_rating);
    }
  }

  EngineContext& context_;
  const Tuning& tuning_;
  Pace& pace_;
  const Problem& problem_;
  double guide_cost_;
  float crew_size_;
  PriceDive dive_;
  Draft best_;
};

class DiveEngine final : public Engine {
 public:
  explicit DiveEngine(EngineContext& context) : context_(context) {}

  Draft improve(const Draft& start, double /*heat*/) override {
    Pace& pace = context_.pace;
    const double longest =
        pace.seconds_for(dive_kind.appetite(context_.problem, context_.tuning).longest);
    Draft best;
    double taken = 0;
    do {
      // Equal dives, so that none is left with a stub of time.
      const double seconds = pace.left() / std::max(std::round(pace.left() / longest), 1.0);
      const double began = pace.now();
      const double polishing = context_.tuning.polishing * seconds;
      const Draft found = dive(context_, best.score < start.score ? best : start,
                               seconds - polishing, {.meters = {&pace.meter()}});
      keep_better(best, polish_dive(context_, found, polishing));
      taken = pace.now() - began;
      // A dive that ends early leaves its time to the next, unless that would be much shorter.
    } while (!pace.is_over() && pace.left() > taken / 2);
    return best;
  }

 private:
  EngineContext& context_;
};

/// Mends the rules that the lacking jobs break, whatever that costs.
Draft completed_by_repair(EngineContext& context, const Draft& draft) {
  Pace& pace = context.pace;
  Repair repair(context.problem, draft, Random(context.random.next()));
  while (!repair.has_succeeded() && !pace.is_over()) {
    const std::int64_t before = repair.work();
    repair.search(before + Meter::per_iteration * 20, {});
    pace.meter().spend(Meter::per_iteration + 3 * (repair.work() - before));
  }
  return repair.has_succeeded() ? repair.draft(pace.stop_check()) : draft;
}

}  // namespace

double iterations_of_a_sweep(const Problem& problem) {
  constexpr double iterations_to_price_a_job = 0.33;
  return iterations_to_price_a_job * (problem.job_count() + problem.line_count());
}

Draft dive(EngineContext& context, const Draft& guide, double seconds, const Crew& crew) {
  const Problem& problem = context.problem;
  // From what the whole crew knows alike.
  const bool is_loose =
      problem.has_flat_penalties() &&
      scramble(static_cast<std::uint64_t>(context.prices.front().sweeps) + guide.score.cost) % 2 ==
          0;
  const Squeeze& kind = is_loose ? loose_squeeze : firm_squeeze;
  if (problem.is_separable())
    return Diver(context, problem, guide, crew).dive(context.prices, seconds, kind);

  // The makespan ties the lines together. A soft common deadline does not, so they can be priced.
  Plan plan(problem);
  plan.load(guide);
  Part all{.left_out = guide.left_out(problem.job_count())};
  for (const LineState& line : plan.lines()) all.blocks.push_back({line.line(), 0, line.size()});
  const Subproblem part(plan, all);
  std::vector<JobPrice> prices = part.own_share(context.prices);
  const Draft found =
      Diver(context, part.problem(), part.start(), crew).dive(prices, seconds, kind);
  part.give_back(prices, context.prices);
  Draft draft{.lines = part.patch_for(found).jobs};
  draft.score = score_of(problem, draft.lines);
  return draft;
}

Draft polish_dive(EngineContext& context, const Draft& draft, double seconds) {
  const Slice slice(context.pace, seconds);
  Draft start = draft;
  if (!draft.score.complete()) keep_better(start, completed_by_repair(context, draft));
  const bool balances = !context.problem.is_separable() || !start.score.complete();
  Draft polished =
      context.cool(start, {balances ? Steps::moves : Steps::ruin, context.tuning.polishing_heat});
  context.pool(polished);
  return polished;
}

const EngineKind dive_kind{
    "dive",
    [](const Problem& problem, const Tuning& tuning) {
      // Prices decide which jobs a line takes, so there must be a choice.
      if (problem.line_count() == 1 && !problem.has_optional_jobs()) return cannot_work;
      if (problem.has_earliness()) return cannot_work;
      const double sweep = iterations_of_a_sweep(problem);
      return Appetite{tuning.shortest_dive * sweep, tuning.longest_dive * sweep};
    },
    [](EngineContext& context) -> std::unique_ptr<Engine> {
      return std::make_unique<DiveEngine>(context);
    }};

}  // namespace hopt
