// An engine is one way to search. It works on any Problem, the whole or a part, for as long as its
// worker's Pace allows, and knows nothing of the other engines or of the time limit.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "master/column_pool.hpp"
#include "methods/engines/cooling.hpp"
#include "search/swo/swo.hpp"

namespace hopt {

/// An estimate of a job's dual price, and the sweeps of pricing that it rests on.
struct JobPrice {
  float price = 0;
  float sweeps = 0;
};

/// What one worker's engines on one problem share.
struct EngineContext {
  EngineContext(const Problem& searched, const Tuning& values, Random source, Pace& clock)
      : problem(searched),
        tuning(values),
        pace(clock),
        random(source),
        cooler(searched, values, Random(random.next()), clock),
        prices(searched.job_count()) {}

  /// Cools, and passes on the good schedules that it meets.
  Draft cool(const Draft& start, const Cooling& cooling);
  /// Adds its lines to the columns.
  void pool(const Draft& draft) const;

  const Problem& problem;
  const Tuning& tuning;
  Pace& pace;
  Random random;
  Cooler cooler;
  std::vector<JobPrice> prices;
  /// What the last dive would have cost had it found time for its last conflicts, if that is known.
  std::optional<double> dive_estimate{};
  bool uses_fluid_order = false;
  SwoSettings swo{};
  // Where finds go, if anywhere:
  std::function<void(const Draft&)> on_better{};
  ColumnPool* scheduled = nullptr;  ///< Lines of whole schedules.
  ColumnPool* priced = nullptr;     ///< Lines that were best at some prices.
};

class Engine {
 public:
  virtual ~Engine() = default;
  /// Searches until the pace is over. An annealer returns nothing worse than `start`, and forgets
  /// as much of it as `heat` says. The others take it only as a guide, and may return an empty
  /// draft.
  virtual Draft improve(const Draft& start, double heat) = 0;
};

/// The annealers come first, in the order of Steps.
enum EngineId {
  descent_engine,
  ruin_engine,
  moves_engine,
  dive_engine,
  beam_engine,
  swo_engine,
  engine_count
};

inline bool is_annealer(EngineId engine) { return engine < dive_engine; }

/// What runs of an engine take on one problem, in iterations.
struct Appetite {
  double shortest = 0;  ///< A shorter run tells nothing. Infinite if the engine cannot work at all.
  double longest = 0;   ///< A longer one only repeats itself.
};

struct EngineKind {
  const char* name;
  Appetite (*appetite)(const Problem&, const Tuning&);
  std::unique_ptr<Engine> (*make)(EngineContext&);
};

const EngineKind& kind_of(EngineId engine);

// Each has a file of its own.
extern const std::array<EngineKind, all_steps.size()> annealer_kinds;
extern const EngineKind dive_kind;
extern const EngineKind beam_kind;
extern const EngineKind swo_kind;

inline constexpr Appetite cannot_work{.shortest = std::numeric_limits<double>::infinity()};

}  // namespace hopt
