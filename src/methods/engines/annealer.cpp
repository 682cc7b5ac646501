// Cools once from the start, and in the time that is left again and again from fresh ones.
#include "methods/engines/engine.hpp"
#include "search/start/fluid.hpp"
#include "search/start/list_schedule.hpp"

namespace hopt {
namespace {

class Annealer final : public Engine {
 public:
  Annealer(EngineContext& context, Steps steps)
      : context_(context),
        steps_(steps),
        tries_fluid_order_(steps == Steps::descent && context.uses_fluid_order &&
                           suits_fluid_order(context.problem)) {}

  Draft improve(const Draft& start, double heat) override {
    Draft best = start;
    if (tries_fluid_order_) keep_better(best, descended_fluid_order());
    best = context_.cool(best, {steps_, heat});
    while (!context_.pace.is_over()) {
      // Small moves forget their start by themselves.
      const bool is_fresh = heat >= 1 && steps_ != Steps::moves;
      keep_better(
          best, context_.cool(is_fresh ? context_.cooler.fresh_start(best) : best, {steps_, heat}));
    }
    return best;
  }

 private:
  Draft descended_fluid_order() {
    const Problem& problem = context_.problem;
    const std::vector<int> order = fluid_order(problem, context_.random, context_.pace.meter());
    tries_fluid_order_ = context_.pace.is_over();  // A longer run may see it through.
    return context_.cool(list_draft(problem, order), {steps_, 0});
  }

  EngineContext& context_;
  Steps steps_;
  bool tries_fluid_order_;
};

template <Steps Kind>
constexpr EngineKind annealer_kind(const char* name) {
  return {name,
          [](const Problem& problem, const Tuning& tuning) {
            const double jobs = problem.job_count();
            if (Kind != Steps::descent) return Appetite{jobs, jobs * tuning.longest_cooling};
            return Appetite{suits_fluid_order(problem) ? fluid_order_iterations(problem) : jobs,
                            jobs * tuning.longest_descent};
          },
          [](EngineContext& context) -> std::unique_ptr<Engine> {
            return std::make_unique<Annealer>(context, Kind);
          }};
}

}  // namespace

const std::array<EngineKind, all_steps.size()> annealer_kinds{
    annealer_kind<Steps::descent>("descent"), annealer_kind<Steps::ruin>("ruin"),
    annealer_kind<Steps::moves>("moves")};

}  // namespace hopt
