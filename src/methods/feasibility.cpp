#include "methods/feasibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "io/units.hpp"
#include "methods/budget.hpp"
#include "search/feasibility/obstacles.hpp"
#include "search/feasibility/repair.hpp"

namespace hopt {
namespace {

// All in the units of Repair::work(). Ranks compare notes after each round.
constexpr double first_round = 500'000;
constexpr double longest_round = 4'000'000;
constexpr double work_per_iteration = 300;
/// A brief search gets this for each pair of jobs, and a counted one gets it on top.
constexpr double work_per_pair_of_jobs = 5'000;
constexpr double most_work_for_pairs = 50'000'000;

constexpr double brief_share_of_the_time = 0.25;
/// A search that has failed may take this long past its budget to fill up what it has.
constexpr double overrun_seconds = 0.05;
constexpr int random_purpose = 101;

struct Wording {
  const Instance* instance;

  [[nodiscard]] std::string time(Time time) const {
    return instance->units.origin ? format_time(instance->units, time) : duration(time);
  }
  [[nodiscard]] std::string duration(Time time) const {
    const std::string& unit = instance->units.time_unit;
    return format_duration(instance->units, time) + (unit.empty() ? "" : " " + unit);
  }
  [[nodiscard]] std::string lines(const std::vector<int>& lines) const {
    constexpr std::size_t most_named = 5;
    std::string text = instance->lines[lines.front()].id;
    for (std::size_t at = 1; at < std::min(lines.size(), most_named); ++at) {
      text += (at + 1 == lines.size() ? " and " : ", ") + instance->lines[lines[at]].id;
    }
    if (lines.size() > most_named) text += fmt::format(" and {} more", lines.size() - most_named);
    return text;
  }

  std::string operator()(const Unreachable& obstacle) const {
    const Job& job = instance->jobs[obstacle.job];
    return fmt::format("on no line that can make {} do allowed changeovers lead to its family {}",
                       job.id, instance->families[job.family.value_or(0)]);
  }
  std::string operator()(const NoRoom& obstacle) const {
    const Job& job = instance->jobs[obstacle.job];
    if (job.pausable) return job.id + " cannot end before its lines stop for good";
    return job.id + " fits no gap between the breaks of its lines, and is not pausable";
  }
  std::string operator()(const TooLate& obstacle) const {
    const Job& job = instance->jobs[obstacle.job];
    return fmt::format("{} cannot end before {}, and its deadline is {}", job.id,
                       time(obstacle.earliest_end), time(job.deadline.value_or(0)));
  }
  std::string operator()(const Overload& load) const {
    const std::string span =
        load.from ? fmt::format("between {} and {}", time(*load.from), time(load.until))
                  : "by " + time(load.until);
    return fmt::format("{} jobs must be done {} and take at least {}, but {} can work only {}",
                       load.jobs, span, duration(load.work), lines(load.lines),
                       duration(load.capacity));
  }
};

double most_work(const Problem& problem, const Budget& budget, Patience patience) {
  const double jobs = problem.job_count();
  const double for_pairs = std::min(work_per_pair_of_jobs * jobs * jobs, most_work_for_pairs);
  if (patience == Patience::brief) return for_pairs;
  return for_pairs + work_per_iteration * static_cast<double>(budget.iterations);
}

/// A greedy schedule that lacks many jobs has chosen its changeovers badly, and is hard to repair.
Draft starting_point(const Run& run) {
  constexpr double most_missing_share = 0.02;
  const bool is_close =
      run.best().score().missing <= most_missing_share * run.problem().job_count();
  return is_close || run.options().start ? run.best().draft() : Draft{};
}

/// Collective.
bool any_rank_says(Run& run, bool answer) {
  const std::vector<Bytes> answers = run.ranks().gather(pack(answer));
  return run.root_says(std::any_of(answers.begin(), answers.end(),
                                   [](const Bytes& each) { return unpack<bool>(each); }));
}

}  // namespace

std::optional<std::string> plain_infeasibility(const Instance& instance, const Problem& problem) {
  const std::optional<Obstacle> obstacle = find_obstacle(problem);
  if (!obstacle) return std::nullopt;
  return std::visit(Wording{&instance}, *obstacle);
}

void search_for_feasibility(Run& run, Patience patience) {
  Budget budget = Budget::of(run.options());
  if (patience == Patience::brief) budget.until_seconds *= brief_share_of_the_time;
  const double all_work = most_work(run.problem(), budget, patience);
  const Draft start = starting_point(run);
  const auto is_found = [&] { return run.best().objective() < infeasible; };
  // With an iteration budget all workers finish their round, so that no race picks the winner.
  const StopCheck should_stop = [&] {
    return budget.out_of_time(run) || (!budget.counts_iterations() && is_found());
  };
  const StopCheck should_hurry = [&] {
    return run.search_seconds() > budget.until_seconds + overrun_seconds ||
           (run.stopped() && run.halt() != Halt::time_limit);
  };

  std::vector<std::unique_ptr<Repair>> repairs(run.threads());
  for (double work = 0; work < all_work && !any_rank_says(run, is_found() || should_stop());) {
    work = std::min(work + std::clamp(work, first_round, longest_round), all_work);
    run.on_each_worker([&](const Worker& worker) {
      std::unique_ptr<Repair>& repair = repairs[worker.thread];
      if (!repair) {
        repair =
            std::make_unique<Repair>(run.problem(), start, run.random_for(worker, random_purpose));
      }
      repair->search(static_cast<std::int64_t>(work), should_stop);
      if (repair->has_succeeded() || budget.counts_iterations() || !is_found()) {
        run.offer(repair->draft(should_hurry), worker);
      }
    });
  }
  run.share_best();
}

}  // namespace hopt
