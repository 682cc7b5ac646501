#include "methods/plus/team.hpp"

#include "methods/plus/master_round.hpp"
#include "methods/plus/part_worker.hpp"
#include "methods/plus/portfolio.hpp"
#include "methods/plus/searcher.hpp"
#include "parallel/threads.hpp"

namespace hopt {
namespace {

using Role = Task::Role;

// The weights of tasks that are not paying.
constexpr double least_explorer_weight = 0.02;
// A beam that has lost may yet win once it is wider.
constexpr double least_beam_weight = 0.3;
constexpr double least_swo_weight = 0.005;
constexpr double least_redive_weight = 0.3;
constexpr double least_reheat_weight = 0.04;
// The more workers feed the master, the more of its own time rank 0's first thread gives it.
constexpr double least_master_weight_per_worker = 0.02;
constexpr int most_workers_weighed = 16;

// A crew dives where one worker's whole budget holds fewer sweeps than the first figure. It aims at
// the second, within this share of the budget, and leaves off below the third.
constexpr double sweeps_for_a_lone_worker = 600;
constexpr double sweeps_of_a_crew = 2500;
constexpr double fewest_sweeps_of_a_crew = 150;
constexpr double most_share_of_a_crew = 0.85;
// With fewer, waiting for the slowest worker would take most of a sweep.
constexpr double fewest_lines_a_worker = 1.5;

}  // namespace

class Team::Member {
 public:
  Member(Run& run, const Worker& worker, Board& board, const Budget& budget)
      : run_(&run),
        worker_(worker),
        board_(&board),
        pace_(run, budget),
        random_(run.random_for(worker, 4)),
        portfolio_(run, pace_) {}
  Member(const Member&) = delete;
  Member& operator=(const Member&) = delete;
  ~Member() {
    if (worker_.index == 0) portfolio_.report(run_->findings().counters);
  }

  [[nodiscard]] Pace& pace() { return pace_; }
  Searcher& searcher() {
    if (!searcher_) begin();
    return *searcher_;
  }

  /// Workers do not wait for each other within such a round. They share through the board.
  RoundReport search_whole(double share) {
    const Slice round(pace_, share);
    if (share == 0 || pace_.is_over()) return {};
    searcher();
    for (portfolio_.begin_round(); !pace_.is_over();) {
      portfolio_.perform_next();
      searcher_->follow_master();
      if (worker_.thread == 0) board_->exchange();
    }
    RoundReport report;
    const std::vector<float>& prices = searcher_->prices();
    for (int job = 0; worker_.index == 0 && job < std::ssize(prices); ++job) {
      report.prices.push_back({job, prices[job]});
    }
    return report;
  }

  RoundReport search_parts(const Plan& base, std::span<const Part> parts, const RoundOrder& order) {
    return improve_parts(base, parts, order, worker_, run_->worker_count(), random_, pace_);
  }

 private:
  void begin() {
    Searcher& searcher = searcher_.emplace(*run_, worker_, *board_, pace_);
    portfolio_.add({"beam", Role::explore, least_beam_weight,
                    [&] { return searcher.search_by_beam(); },
                    [&] { return searcher.can_search_by_beam(); }});
    for (const Steps steps : all_steps) {
      portfolio_.add({names_of_steps[static_cast<int>(steps)], Role::explore, least_explorer_weight,
                      [&searcher, steps] { return searcher.anneal(steps); },
                      [&searcher, steps] { return searcher.can_anneal(steps); }});
    }
    portfolio_.add({"dive", Role::explore, least_explorer_weight, [&] { return searcher.dive(); },
                    [&] { return searcher.can_dive(); }});
    portfolio_.add({"swo", Role::explore, least_swo_weight, [&] { return searcher.run_swo(); },
                    [&] { return searcher.can_compare(); }});
    portfolio_.add({"redive", Role::refine, least_redive_weight, [&] { return searcher.redive(); },
                    [&] { return searcher.can_redive(); }});
    portfolio_.add(
        {"reheat", Role::refine, least_reheat_weight, [&] { return searcher.reheat(); }});
    if (worker_.index == 0 && !goes_without(*run_, "master")) {
      portfolio_.add(
          {"master", Role::refine,
           least_master_weight_per_worker * std::min(run_->worker_count(), most_workers_weighed),
           [&] { return solve_master(*run_, *board_, searcher.prices(), pace_); },
           [this] { return can_solve_master(run_->problem(), pace_); }});
    }
  }

  Run* run_;
  Worker worker_;
  Board* board_;
  Pace pace_;
  Random random_;
  Portfolio portfolio_;
  std::optional<Searcher> searcher_;
};

Team::Team(Run& run, Board& board, const Budget& budget) : run_(&run) {
  for (int thread = 0; thread < run.threads(); ++thread) {
    members_.push_back(std::make_unique<Member>(run, run.worker(thread), board, budget));
  }
}

Team::~Team() = default;

bool Team::prefers_moves() const { return members_.front()->searcher().prefers_moves(); }

const Pace& Team::pace() const { return members_.front()->pace(); }

void Team::open() {
  const Problem& problem = run_->problem();
  run_->on_each_worker([&](const Worker& worker) { members_[worker.thread]->searcher().quench(); });
  run_->share_best();
  const int most_workers = static_cast<int>(problem.line_count() / fewest_lines_a_worker);
  const int ranks_per_crew = std::clamp(most_workers / run_->threads(), 1, run_->ranks().size());
  const int workers = std::min(ranks_per_crew * run_->threads(), problem.line_count());
  const double alone = 1 / pace().share_of(Diver::iterations_for_a_sweep(problem));
  const double share = std::min(sweeps_of_a_crew / (alone * workers), most_share_of_a_crew);
  const bool pays = workers > 1 && alone < sweeps_for_a_lone_worker &&
                    share * alone * workers >= fewest_sweeps_of_a_crew;
  const bool is_possible = !goes_without(*run_, "crews") && !goes_without(*run_, "dive") &&
                           Diver::suits(problem) && problem.is_separable() &&
                           run_->best().score().complete();
  const auto agreed = unpack<double>(
      run_->ranks().broadcast(pack(pays && is_possible && !pace().is_over() ? share : 0.0)));
  if (agreed > 0) dive_in_crews(agreed, ranks_per_crew);
}

void Team::dive_in_crews(double share, int ranks_per_crew) {
  const Problem& problem = run_->problem();
  const int crews = (run_->ranks().size() + ranks_per_crew / 2) / ranks_per_crew;
  Ranks ranks = run_->ranks().split(run_->ranks().rank() * crews / run_->ranks().size());
  const int threads = run_->threads();
  Crew crew{.first = ranks.rank() * threads,
            .size = ranks.size() * threads,
            .in_parallel = [&](const auto& work) { run_on_threads(threads, work); },
            .sum = [&](std::vector<int>& values) { ranks.sum(values); }};
  for (const auto& member : members_) crew.meters.push_back(&member->pace().meter());
  Pace& pace = members_.front()->pace();
  // Mail may have brought some ranks a better schedule since they shared it.
  const auto start = unpack<Draft>(ranks.broadcast(pack(run_->best().draft())));
  Diver diver(problem, start, {}, run_->random_for(run_->worker(0), 7), pace, {}, crew);
  const Draft found = diver.dive(share);
  const double sweeps = share / diver.sweep_share();
  run_->findings().counters["crew_dive_share"] = share;
  run_->on_each_worker([&](const Worker& worker) {
    members_[worker.thread]->searcher().take_over_dive(found, diver.prices(), sweeps);
  });
}

RoundReport Team::work(const RoundOrder& order) {
  std::vector<RoundReport> reports(members_.size());
  RoundReport sum;
  if (order.kind == RoundOrder::Kind::whole) {
    run_->on_each_worker([&](const Worker& worker) {
      reports[worker.thread] = members_[worker.thread]->search_whole(order.share);
    });
    sum.best = run_->best().find();
  } else {
    Plan base(run_->problem());
    base.load(order.base);
    // The same on every rank.
    Random random = run_->random_for({order.number}, 5);
    const std::vector<Part> parts = cut_into_parts(base, order.cut, random);
    run_->on_each_worker([&](const Worker& worker) {
      reports[worker.thread] = members_[worker.thread]->search_parts(base, parts, order);
    });
  }
  for (std::size_t thread = 0; thread < members_.size(); ++thread) {
    // No round is free, whatever its parts were.
    members_[thread]->pace().meter().spend(Meter::per_iteration + run_->problem().job_count());
    sum.add(std::move(reports[thread]));
  }
  return sum;
}

}  // namespace hopt
