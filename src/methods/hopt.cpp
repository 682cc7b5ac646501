// H-OPT: every worker runs SWO and keeps the lines of its best schedules as columns, which are
// then recombined. With snapshots, that happens several times along one search.
#include <memory>

#include "methods/methods.hpp"
#include "methods/recombination.hpp"
#include "methods/stream.hpp"
#include "search/swo/elite_set.hpp"

namespace hopt {
namespace {

struct ColumnSearch {
  ColumnSearch(Run& run, const Worker& worker)
      : stream(run, worker,
               Swo(run.problem(), swo_settings(run.settings()), run.random_for(worker))),
        pool(run.problem(), std::max(run.settings().integer("pool_size") / run.worker_count(),
                                     4 * run.problem().line_count())),
        elite(run.settings().integer("elite_size"), run.settings().integer("elite_patience")) {}

  void advance(const Budget& budget) {
    if (elite.settled()) return;
    stream.advance(budget, [this](const Plan& plan) {
      pool.add(plan);
      elite.observe(plan);
      return !elite.settled();
    });
  }

  Stream<Swo> stream;
  ColumnPool pool;
  EliteSet elite;
};

using Searches = std::vector<std::unique_ptr<ColumnSearch>>;

/// Takes the search on to the budget's end, and returns the columns of all ranks on rank 0.
std::vector<Column> search(Run& run, Searches& searches, const Budget& budget) {
  run.begin_phase("search");
  run.on_each_worker([&](const Worker& worker) {
    auto& own = searches[worker.thread];
    if (!own) own = std::make_unique<ColumnSearch>(run, worker);
    own->advance(budget);
  });
  run.share_best();
  if (run.root_says(run.stopped())) return {};

  std::vector<RatedColumn> local;
  for (const auto& each : searches) {
    local.insert(local.end(), each->pool.entries().begin(), each->pool.entries().end());
  }
  ColumnPool pool(run.problem(), run.settings().integer("pool_size"));
  for (const Bytes& bytes : run.ranks().gather(pack(local))) {
    for (const auto& [column, rating] : unpack<std::vector<RatedColumn>>(bytes)) {
      pool.add(column, rating);
    }
  }
  return pool.columns();
}

/// Searches on to the budget's end and recombines. A snapshot before the last must leave no mark on
/// the search, so its schedule is costed and dropped.
void search_and_recombine(Run& run, Searches& searches, const Budget& budget, bool is_last) {
  std::vector<Column> columns = search(run, searches, budget);
  const double search_end = run.seconds();
  const Score searched = run.best().score();
  const Draft recombined = recombine(run, std::move(columns), is_last);
  const double seconds = run.seconds() - search_end;
  run.findings().search_score = searched;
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
  Searches searches(run.threads());
  for (const double seconds : run.options().snapshots) {
    if (seconds < whole.until_seconds) {
      search_and_recombine(run, searches, {seconds, whole.iterations}, false);
    }
  }
  search_and_recombine(run, searches, whole, true);
  const bool shares_the_time = run.options().time_limit && !run.options().iterations;
  if (shares_the_time && !run.stopped()) run.findings().stop_reason = "recombination ended";
  if (searches.front()->elite.settled()) run.findings().stop_reason = "elite set settled";
}

}  // namespace hopt
