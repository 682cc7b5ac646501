// The race between the engines, and the refining of the best schedule. Each entrant has a series of
// runs that begin short and grow, and gets time by how close it is expected to come to the leader.
#pragma once

#include <vector>

#include "methods/engines/engine.hpp"

namespace hopt {

class Race {
 public:
  /// The entrant that always starts from the best schedule of all.
  static constexpr EngineId refining = engine_count;

  struct Entrant {
    EngineId engine = ruin_engine;
    Appetite appetite{};
    int runs = 0;
    double spent = 0;  ///< In seconds, like the next.
    double last_length = 0;
    Draft best{};
    // In logarithms of costs:
    double standing = 0x1p100;  ///< Of its best run.
    double reached = 0x1p100;   ///< The same, with no regard to estimates.
    double slope = 0;           ///< What it has lately gained by a longer run.
    double fading = 0;          ///< The share of that which is expected of the next run, and so on.
    double polish = 0;          ///< What refining has gained at once on a schedule of its.
    bool has_gained = true;
    double spread = 0;  ///< How far its runs have lately been from its best before them.
  };
  struct Turn {
    /// The one that is due, and then those that are worth a worker beside it.
    std::vector<int> entrants{};
    double seconds = 0;
    bool is_close = false;  ///< The second has about as good a claim as the first.
  };

  Race(const Problem& problem, const Tuning& tuning) : problem_(&problem), tuning_(&tuning) {}

  /// Among equals, the earlier entrant runs first.
  void enter(EngineId engine, const Appetite& appetite) { entrants_.push_back({engine, appetite}); }
  [[nodiscard]] const std::vector<Entrant>& entrants() const { return entrants_; }

  /// By entrant: its time, where the leader's is 1. The leader is the one that is expected to do
  /// best with a long run, within the seconds that are left.
  [[nodiscard]] std::vector<double> weights(double left, double seconds_per_iteration) const;
  /// The run that is most due.
  [[nodiscard]] Turn next(double left, double seconds_per_iteration) const;
  /// `estimate` is what the run would have cost had it not been cut short.
  void learn(int index, double seconds, const Draft& found, std::optional<double> estimate = {});
  void pass(double seconds) { elapsed_ += seconds; }

 private:
  [[nodiscard]] double standing_of(const Draft& draft) const;
  /// By entrant: 1 for the leader, and less the further behind it is for how much their runs vary.
  [[nodiscard]] std::vector<double> closeness(const std::vector<double>& expected) const;
  [[nodiscard]] double next_length(const Entrant& entrant, double spent,
                                   double seconds_per_iteration) const;
  [[nodiscard]] bool is_time_for_the_last_run(const Entrant& leader, double left,
                                              double seconds_per_iteration) const;
  [[nodiscard]] int leader_of(std::vector<double> forecasts) const;
  [[nodiscard]] std::vector<double> forecasts(double left, double seconds_per_iteration) const;

  const Problem* problem_;
  const Tuning* tuning_;
  std::vector<Entrant> entrants_;
  double elapsed_ = 0;
  std::optional<int> unrefined_;  ///< The entrant that has found the best schedule since refining.
};

}  // namespace hopt
