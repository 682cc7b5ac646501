// SWO with the jobs of the highest price first. It races only where `dual_priorities` asks for it.
#include "methods/engines/engine.hpp"

namespace hopt {
namespace {

int iterations_of_a_cycle(const Problem& problem) { return 1 + problem.job_count() / 8; }

class GuidedSwo final : public Engine {
 public:
  explicit GuidedSwo(EngineContext& context)
      : context_(context), swo_(context.problem, context.swo, Random(context.random.next())) {}

  Draft improve(const Draft& /*start*/, double /*heat*/) override {
    std::vector<float> priorities;
    for (const JobPrice& job : context_.prices) priorities.push_back(job.price);
    swo_.guide(priorities);
    Draft best;
    while (!context_.pace.is_over()) {
      const Plan& plan = swo_.iterate(context_.pace.stop_check());
      context_.pace.count(iterations_of_a_cycle(context_.problem));
      if (context_.scheduled != nullptr) context_.scheduled->add(plan);
      if (plan.score() < best.score) plan.store(best);
    }
    return best;
  }

 private:
  EngineContext& context_;
  Swo swo_;
};

}  // namespace

const EngineKind swo_kind{"swo",
                          [](const Problem& problem, const Tuning&) {
                            const double cycle = iterations_of_a_cycle(problem);
                            return Appetite{10 * cycle, 1000 * cycle};
                          },
                          [](EngineContext& context) -> std::unique_ptr<Engine> {
                            return std::make_unique<GuidedSwo>(context);
                          }};

}  // namespace hopt
