#include "methods/plus/part_worker.hpp"

#include <cmath>
#include <numeric>

#include "methods/plus/diver.hpp"
#include "search/moves/move_annealer.hpp"
#include "search/parts/subproblem.hpp"

namespace hopt {
namespace {

// With less, setting a part up would take most of its time; some parts then wait for a later round.
constexpr double least_iterations_per_job = 2;
constexpr int work_to_set_up_a_job = 100;
constexpr double least_heat = 0.3;
constexpr double most_heat = 1;
constexpr int steps_between_copies = 8;
constexpr double share_for_polishing = 0.1;
constexpr Cooling polishing{.heat = 0.3, .length = 0.01};

int draw_engine(const RoundOrder& order, bool can_dive, Random& random) {
  const auto weights = std::span(order.weights).first(can_dive ? engine_count : dive_engine);
  double draw = random.unit() * std::accumulate(weights.begin(), weights.end(), 0.0);
  int engine = 0;
  while (engine + 1 < std::ssize(weights) && (draw -= weights[engine]) > 0) ++engine;
  return engine;
}

/// For as long as the pace allows.
Draft solve(const Subproblem& part, int engine, const RoundOrder& order, Random& random, Pace& pace,
            RoundReport& report) {
  Cooler cooler(part.problem(), Random(random.next()), pace);
  if (engine != dive_engine) {
    return cooler.cool(part.start(),
                       {.steps = all_steps[engine], .heat = random.uniform(least_heat, most_heat)});
  }
  Diver diver(part.problem(), part.start(), part.own_prices(order.prices), Random(random.next()),
              pace, {});
  const Draft draft = diver.dive((1 - share_for_polishing) * pace.left());
  for (std::size_t job = 0; job < part.jobs().size(); ++job) {
    report.prices.push_back({part.jobs()[job], diver.prices()[job]});
  }
  return cooler.cool(draft, polishing);
}

/// Returns the last feasible schedule that it stood at, however good.
Draft anneal(const Subproblem& part, const RoundOrder& order, Random& random, Pace& pace,
             RoundReport& report) {
  MoveAnnealer annealer(part.problem(), Random(random.next()), pace.meter());
  annealer.join(order.temperature, order.mean_cost);
  annealer.start_from(part.start());
  annealer.set_heat(order.heat);
  Draft last = part.start();
  for (int step = 0; !pace.meter().is_out(); ++step) {
    annealer.step();
    if (step % steps_between_copies == 0 && annealer.score() < Score()) annealer.store(last);
  }
  report.sum_of_logs += std::log(annealer.temperature());
  ++report.parts_annealed;
  return last;
}

}  // namespace

RoundReport improve_parts(const Plan& base, std::span<const Part> parts, const RoundOrder& order,
                          const Worker& worker, int workers, Random& random, Pace& pace) {
  RoundReport report;
  const Slice round(pace, order.share);
  const auto count = static_cast<int>(parts.size());
  const int first = worker.index % std::max(count, 1);
  int jobs_left = 0;
  for (int index = first; index < count; index += workers) jobs_left += parts[index].job_count();
  for (int index = first; index < count && !pace.is_over(); index += workers) {
    const double began = pace.used();
    const int jobs = parts[index].job_count();
    const Slice slice(pace, std::max(pace.left() * jobs / jobs_left,
                                     pace.share_of(least_iterations_per_job * jobs)));
    jobs_left -= jobs;
    const Subproblem part(base, parts[index]);
    pace.meter().spend(std::int64_t{work_to_set_up_a_job} * jobs);
    if (order.kind == RoundOrder::Kind::annealing) {
      report.patches.emplace_back(part.patch_for(anneal(part, order, random, pace, report))).part =
          index;
      continue;
    }
    const int engine = draw_engine(order, Diver::suits(part.problem()), random);
    const Draft draft = solve(part, engine, order, random, pace, report);
    report.payoffs[engine].share += pace.used() - began;
    // An equal schedule is a step along a plateau.
    if (draft.score > part.start().score || draft.lines == part.start().lines) continue;
    Patch& patch = report.patches.emplace_back(part.patch_for(draft));
    patch.part = index;
    report.payoffs[engine].gain += static_cast<double>(patch.gain);
  }
  return report;
}

}  // namespace hopt
