#include "methods/plus/team.hpp"

#include "methods/engines/dive.hpp"
#include "methods/plus/part_worker.hpp"
#include "methods/stream.hpp"
#include "parallel/threads.hpp"

namespace hopt {
namespace {

// With fewer, waiting for a crew's slowest worker would take most of a sweep.
constexpr double fewest_lines_a_worker = 1.5;

}  // namespace

struct Team::Member {
  Member(Run& run, const Worker& own, const Budget& budget, const Tuning& tuning)
      : worker(own),
        pace(run, budget),
        scheduled(run.problem(), most_columns_reported),
        priced(run.problem(), most_columns_reported),
        context(run.problem(), tuning, run.random_for(own), pace) {
    context.uses_fluid_order = !goes_without(run, "fluid");
    context.swo = swo_settings(run.settings());
    context.on_better = [&run, own](const Draft& draft) { run.offer(draft, own); };
    if (run.problem().line_count() == 1) return;
    context.scheduled = &scheduled;
    context.priced = &priced;
  }

  Engine& engine(EngineId id) {
    if (!engines[id]) engines[id] = kind_of(id).make(context);
    return *engines[id];
  }

  Worker worker;
  Pace pace;
  ColumnPool scheduled;
  ColumnPool priced;
  EngineContext context;
  std::array<std::unique_ptr<Engine>, engine_count> engines{};
};

Team::Team(Run& run, const Budget& budget, const Tuning& tuning, Master& master)
    : run_(&run),
      master_(&master),
      ranks_per_crew_(std::clamp(
          static_cast<int>(run.problem().line_count() / fewest_lines_a_worker) / run.threads(), 1,
          run.ranks().size())) {
  for (int thread = 0; thread < run.threads(); ++thread) {
    members_.push_back(std::make_unique<Member>(run, run.worker(thread), budget, tuning));
  }
}

Team::~Team() = default;

Pace& Team::pace() { return members_.front()->pace; }

Draft Team::dive_as_a_crew(const Order& order) {
  Ranks& all = run_->ranks();
  const int crews = (all.size() + ranks_per_crew_ / 2) / ranks_per_crew_;
  if (!crew_ranks_) crew_ranks_ = all.split(all.rank() * crews / all.size());
  const int threads = run_->threads();
  Crew crew{.first = crew_ranks_->rank() * threads,
            .size = crew_ranks_->size() * threads,
            .in_parallel = [&](const auto& work) { run_on_threads(threads, work); },
            .sum = [&](std::vector<int>& values) { crew_ranks_->sum(values); }};
  for (const auto& member : members_) crew.meters.push_back(&member->pace.meter());
  EngineContext& context = members_.front()->context;
  context.prices = unpack<std::vector<JobPrice>>(crew_ranks_->broadcast(pack(context.prices)));
  const Slice own(pace(), order.seconds);
  const double began = pace().now();
  Draft found =
      dive(context, order.runs.front().draft, (1 - context.tuning.polishing) * order.seconds, crew);
  pace().call_unusual(pace().now() - began, own.iterations());
  for (const auto& member : members_) member->context.prices = context.prices;
  return found;
}

Report Team::search_whole(Member& member, const Order& order, const Draft& dived) {
  EngineContext& context = member.context;
  const std::size_t turn = member.worker.index % std::max<std::size_t>(order.runs.size(), 1);
  Report report{.finds = std::vector<Find>(turn + 1, {.worker = member.worker.index})};
  Draft& found = report.finds[turn].draft;
  if (order.scope == Scope::crew) {
    found = polish_dive(context, dived, context.tuning.polishing * order.seconds);
  } else if (!order.runs.empty()) {
    found = member.engine(order.runs[turn].engine).improve(order.runs[turn].draft, 1);
  } else if (order.scope == Scope::columns && member.worker.index == 0) {
    found = master_->solve(order.base, context.prices, member.pace);
  } else {
    const EngineId engine = draw_engine(order, context);
    found = member.engine(engine).improve(order.base, draw_heat(context));
    report.payoffs[engine] = {static_cast<double>(order.base.score.cost - found.score.cost),
                              order.seconds};
  }
  context.pool(found);
  if (!found.empty()) run_->offer(found, member.worker);
  return report;
}

Report Team::work(const Order& order) {
  const double until = pace().now() + order.seconds;
  const Draft dived = order.scope == Scope::crew ? dive_as_a_crew(order) : Draft();
  const bool has_parts = order.scope == Scope::parts || order.scope == Scope::shared_parts;
  std::optional<Plan> base;
  std::vector<Part> parts;
  if (has_parts) {
    base.emplace(run_->problem()).load(order.base);
    Random alike_on_all_ranks = run_->random_for({order.number}, 1);
    parts = cut_into_parts(*base, order.cut, alike_on_all_ranks);
  }
  const double seconds = until - pace().now();
  std::vector<Report> reports(members_.size());
  run_->on_each_worker([&](const Worker& worker) {
    Member& member = *members_[worker.thread];
    const Slice slice(member.pace, seconds);
    Report& report = reports[worker.thread];
    report = has_parts ? search_parts(*base, parts, order, worker.index, run_->worker_count(),
                                      member.context)
                       : search_whole(member, order, dived);
    report.dive_estimate = std::exchange(member.context.dive_estimate, {});
    report.scheduled = member.scheduled.take_entries();
    report.priced = member.priced.take_entries();
    // No round is free, or the search could go on for ever.
    member.pace.meter().spend(Meter::per_iteration + run_->problem().job_count());
  });
  Report sum;
  for (Report& report : reports) sum.add(std::move(report));
  return sum;
}

void Team::use_up_iterations() {
  const Draft best = run_->best().draft();
  run_->on_each_worker([&](const Worker& worker) {
    Member& member = *members_[worker.thread];
    if (member.pace.is_over()) return;
    run_->offer(member.engine(ruin_engine).improve(best, member.context.tuning.least_reheat),
                worker);
  });
}

}  // namespace hopt
