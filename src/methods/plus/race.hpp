// The race between engines. Each has a series of runs that begin short and grow, and gets time by
// how close it is expected to come to the leader. The time limit only fits the last runs.
#pragma once

#include <vector>

#include "methods/engines/engine.hpp"

namespace hopt {

class Race {
 public:
  struct Entrant {
    EngineId engine = ruin_engine;
    Appetite appetite{};
    int runs = 0;
    double spent = 0;  ///< In seconds, like the next.
    double last_length = 0;
    Draft best{};
    // In logarithms of costs:
    double standing = 0x1p100;  ///< Of its best.
    double slope = 0;           ///< What it has lately gained by a longer run.
    double spread = 0;          ///< How far its runs have lately been from its best before them.
  };
  struct Turn {
    /// The one that is due, and then those that are worth a worker beside it.
    std::vector<int> entrants{};
    double seconds = 0;
    bool is_leaders = false;
  };

  Race(const Problem& problem, const Tuning& tuning) : problem_(&problem), tuning_(&tuning) {}

  /// Among equals, the earlier entrant runs first.
  void enter(EngineId engine, const Appetite& appetite) { entrants_.push_back({engine, appetite}); }
  [[nodiscard]] const std::vector<Entrant>& entrants() const { return entrants_; }

  /// By entrant: its time, where the leader's is 1. The leader is the one that is expected to do
  /// best with a long run, within the seconds that are left.
  [[nodiscard]] std::vector<double> weights(double left, double seconds_per_iteration) const;
  /// Whether the leader is expected to beat this schedule clearly.
  [[nodiscard]] bool promises_to_beat(const Draft& draft, double left,
                                      double seconds_per_iteration) const;
  /// The run that is most due.
  [[nodiscard]] Turn next(double left, double seconds_per_iteration) const;
  void learn(int index, double seconds, const Draft& found);

 private:
  [[nodiscard]] double standing_of(const Draft& draft) const;
  [[nodiscard]] std::vector<double> forecasts(double left, double seconds_per_iteration) const;

  const Problem* problem_;
  const Tuning* tuning_;
  std::vector<Entrant> entrants_;
};

}  // namespace hopt
