#include "methods/plus/part_worker.hpp"

#include <cmath>

#include "search/parts/subproblem.hpp"

namespace hopt {
namespace {

constexpr int work_to_set_up_a_job = 100;
constexpr int steps_between_copies = 8;
// A run that is to beat a good schedule must be this many times an engine's shortest.
constexpr double useful_length = 5;

double useful_seconds(EngineId engine, const EngineContext& context) {
  return context.pace.seconds_for(
      useful_length * kind_of(engine).appetite(context.problem, context.tuning).shortest);
}

/// Returns the last feasible schedule that it stood at, however good.
Draft anneal(const Subproblem& part, const Order& order, EngineContext& whole, Report& report) {
  Meter& meter = whole.pace.meter();
  const Steps steps = all_steps.at(draw_by_weight(order.weights, whole.random));
  const auto annealer = make_annealer(steps, part.problem(), Random(whole.random.next()), meter);
  annealer->join(order.temperature,
                 (1 + static_cast<double>(order.base.score.cost)) / whole.problem.job_count());
  annealer->start_from(part.start());
  annealer->set_heat(order.heat);
  Draft last = part.start();
  for (int step = 0; !meter.is_out(); ++step) {
    annealer->step();
    if (step % steps_between_copies == 0 && annealer->score() < Score()) annealer->store(last);
  }
  if (annealer->temperature() > 0) {
    report.sum_of_logs += std::log(annealer->temperature());
    ++report.temperatures;
  }
  return last;
}

/// Takes these seconds, or more if its engine needs them. Empty unless it is as good as the part.
std::optional<Patch> improve(const Subproblem& part, double seconds, const Order& order,
                             EngineContext& whole, Report& report) {
  Pace& pace = whole.pace;
  const double began = pace.now();
  EngineContext context(part.problem(), whole.tuning, Random(whole.random.next()), pace);
  context.prices = part.own_share(whole.prices);
  const EngineId engine = draw_engine(order, context);
  const Slice slice(pace, std::max(seconds, useful_seconds(engine, context)));
  const Draft draft = kind_of(engine).make(context)->improve(part.start(), draw_heat(context));
  part.give_back(context.prices, whole.prices);
  report.payoffs[engine].seconds += pace.now() - began;
  // An equal schedule is a step along a plateau.
  if (draft.score > part.start().score || draft.lines == part.start().lines) return std::nullopt;
  report.payoffs[engine].gain += static_cast<double>(part.start().score.cost - draft.score.cost);
  return part.patch_for(draft);
}

}  // namespace

EngineId draw_engine(const Order& order, EngineContext& context) {
  auto weights = order.weights;
  for (int engine = dive_engine; engine < engine_count; ++engine) {
    if (weights[engine] > 0 && useful_seconds(EngineId(engine), context) > context.pace.left())
      weights[engine] = 0;
  }
  return EngineId(draw_by_weight(weights, context.random));
}

double draw_heat(EngineContext& context) {
  return context.random.uniform(context.tuning.least_reheat, context.tuning.most_reheat);
}

Report search_parts(const Plan& base, std::span<const Part> parts, const Order& order, int worker,
                    int workers, EngineContext& whole) {
  Pace& pace = whole.pace;
  Report report;
  const auto count = static_cast<int>(parts.size());
  const int first = worker % std::max(count, 1);
  int jobs_left = 0;
  for (int index = first; index < count; index += workers) jobs_left += parts[index].job_count();
  for (int index = first; index < count && !pace.is_over(); index += workers) {
    const int jobs = parts[index].job_count();
    const Subproblem part(base, parts[index]);
    pace.meter().spend(std::int64_t{work_to_set_up_a_job} * jobs);
    const double seconds = pace.left() * jobs / jobs_left;
    jobs_left -= jobs;
    std::optional<Patch> patch;
    if (order.scope == Scope::shared_parts) {
      const Slice slice(pace, seconds);
      patch = part.patch_for(anneal(part, order, whole, report));
    } else {
      patch = improve(part, seconds, order, whole, report);
    }
    if (patch) report.patches.emplace_back(std::move(*patch)).part = index;
  }
  return report;
}

}  // namespace hopt
