#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "methods/pace.hpp"

namespace hopt {

struct Task {
  /// Exploring starts anew and is judged by how its schedules rank among the other explorers'.
  /// Refining starts from the best schedule and is judged by whether it improves that.
  enum class Role { explore, refine };

  std::string name{};
  Role role = Role::explore;
  double floor = 0;  ///< Its weight when it is not paying; one that is paying has about 1.
  std::function<Score()> perform{};  ///< Returns the best score that it reached.
  std::function<bool()> is_possible = [] { return true; };
};

/// Gives a worker's time to the tasks that are paying on this instance.
class Portfolio {
 public:
  Portfolio(const Run& run, Pace& pace) : run_(&run), pace_(&pace) {}

  /// Tasks are first tried in the order of adding.
  void add(Task task) { entries_.push_back({std::move(task)}); }
  /// Explorers stop shortly before the end of the pace's present Slice.
  void begin_round();
  void perform_next();
  /// Sets NAME_share, of the budget, for each task, and NAME_best, its least cost, for explorers.
  void report(std::map<std::string, double>& counters) const;

 private:
  struct Entry {
    Task task{};
    double spent = 0;
    /// What it has had, divided by its weight: an explorer's of now, a refiner's at each turn.
    double debt = 0;
    double success = 1;                ///< A refiner's recent rate of improving.
    std::vector<Score> best_scores{};  ///< An explorer's few best.
  };

  [[nodiscard]] double weight(const Entry& entry) const;
  [[nodiscard]] double wanted_refining() const;
  [[nodiscard]] Task::Role next_role() const;

  const Run* run_;
  Pace* pace_;
  double round_began_ = 0;
  double round_share_ = 1;
  double refined_ = 0;  ///< In this round. It counts for more while it does not pay.
  std::vector<Entry> entries_;
};

}  // namespace hopt
