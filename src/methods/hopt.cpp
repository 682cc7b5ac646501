// H-OPT: every worker runs SWO and keeps the lines of its best schedules as columns, which are
// then recombined. With snapshots, that happens several times along one search.
#include <memory>

#include "master/best_by_cell.hpp"
#include "methods/methods.hpp"
#include "methods/recombination.hpp"
#include "methods/stream.hpp"
#include "search/swo/elite_set.hpp"

namespace hopt {
namespace {

struct ColumnSearch {
  ColumnSearch(Run& run, const Worker& worker, const SwoSetup& setup)
      : stream(run, worker, setup.search_of(worker)),
        cells(run.problem()),
        pool(run.problem(), std::max(run.settings().integer("pool_size") / run.worker_count(),
                                     4 * run.problem().line_count())),
        elite(run.settings().integer("elite_size"), run.settings().integer("elite_patience")) {}

  void advance(const Budget& budget) {
    if (elite.settled()) return;
    stream.advance(budget, [this](const Plan& plan) {
      pool.add(plan);
      cells.add(plan);
      elite.observe(plan);
      return !elite.settled();
    });
  }

  Stream<Swo> stream;
  BestByCell cells;
  ColumnPool pool;
  EliteSet elite;
};

/// This rank's.
struct Searches {
  SwoSetup setup;
  std::vector<std::unique_ptr<ColumnSearch>> by_thread;
};

/// Collective; the result is on rank 0.
std::vector<Column> gather_columns(Run& run, const Searches& searches) {
  std::vector<RatedColumn> local;
  for (const auto& each : searches.by_thread) {
    local.insert(local.end(), each->pool.entries().begin(), each->pool.entries().end());
  }
  ColumnPool pool(run.problem(), run.settings().integer("pool_size"));
  for (const Bytes& bytes : run.ranks().gather(pack(local))) {
    if (run.stopped()) break;
    for (const auto& [column, rating] : unpack<std::vector<RatedColumn>>(bytes)) {
      pool.add(column, rating);
    }
  }
  return pool.columns();
}

/// Collective; the result is on rank 0.
Draft join_cells(Run& run, const Searches& searches) {
  std::vector<Draft> local;
  for (const auto& each : searches.by_thread) local.push_back(each->cells.draft());
  BestByCell cells(run.problem());
  Plan plan(run.problem());
  const auto add = [&](const Draft& draft) {
    if (draft.empty()) return;
    plan.load(draft);
    cells.add(plan);
  };
  add(run.best().draft());
  for (const Bytes& bytes : run.ranks().gather(pack(local))) {
    for (const Draft& draft : unpack<std::vector<Draft>>(bytes)) add(draft);
  }
  return cells.draft();
}

/// Takes the search on to the budget's end.
Harvest search(Run& run, Searches& searches, const Budget& budget) {
  run.begin_phase("search");
  run.on_each_worker([&](const Worker& worker) {
    auto& own = searches.by_thread[worker.thread];
    if (!own) own = std::make_unique<ColumnSearch>(run, worker, searches.setup);
    own->advance(budget);
  });
  run.share_best();
  Harvest harvest{.joined_cells = join_cells(run, searches)};
  if (!run.root_says(run.stopped())) harvest.columns = gather_columns(run, searches);
  return harvest;
}

/// Searches on to the budget's end and recombines. A snapshot before the last must leave no mark on
/// the search, so its schedule is costed and dropped.
void search_and_recombine(Run& run, Searches& searches, const Budget& budget, bool is_last) {
  Harvest harvest = search(run, searches, budget);
  const double search_end = run.seconds();
  const Score searched = run.best().score();
  const Draft recombined = recombine(run, std::move(harvest), is_last);
  const double seconds = run.seconds() - search_end;
  run.findings().search_score = searched;
  if (is_last && !searched.complete())
    run.findings().counters["search_unplaced"] = searched.missing;
  if (!is_last) run.discount_snapshot(seconds);

  const std::vector<double>& wanted = run.options().snapshots;
  if (searched.complete() && std::count(wanted.begin(), wanted.end(), budget.until_seconds) > 0) {
    run.findings().snapshots.push_back(
        {budget.until_seconds, searched.cost, recombined.score.cost, seconds});
  }
}

}  // namespace

void run_hopt(Run& run) {
  const Budget whole = Budget::of(run.options(), run.settings().real("search_share"));
  Searches searches{SwoSetup(run), {}};
  searches.by_thread.resize(run.threads());
  for (const double seconds : run.options().snapshots) {
    if (seconds < whole.until_seconds) {
      search_and_recombine(run, searches, {seconds, whole.iterations}, false);
    }
  }
  search_and_recombine(run, searches, whole, true);
  const bool shares_the_time = run.options().time_limit && !run.options().iterations;
  if (shares_the_time && !run.stopped()) run.findings().stop_reason = "recombination ended";
  if (searches.by_thread.front()->elite.settled()) run.findings().stop_reason = "elite set settled";
}

}  // namespace hopt
