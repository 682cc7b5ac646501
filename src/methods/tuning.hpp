// The tuning values of `lns` and `hopt-plus`. `--set tune.NAME=VALUE` changes one, so that an
// experiment can sweep it. They are not among the parameters that later releases promise to keep.
#pragma once

#include <functional>
#include <utility>

namespace hopt {

/// Efforts are in iterations for each job. A heat of 1 forgets the start, and one of 0 only
/// descends.
struct Tuning {
  /// Is told each value's name, default and range, and returns the value to use.
  using Source = std::function<double(const char* name, double usual, double low, double high)>;

  Tuning() = default;
  explicit Tuning(Source source) : value(std::move(source)) {}

  Source value = [](const char*, double usual, double, double) { return usual; };

  // The race between engines.

  /// Seconds. No run is shorter.
  double first_run = value("first_run", 0.005, 1e-4, 100);
  /// An engine's next run takes this many times as long as all its earlier ones together.
  double growth = value("growth", 2, 0.5, 10);
  /// An engine is expected to gain this share of its last gain with its next run, and so on.
  double momentum = value("momentum", 0.7, 0, 0.99);
  /// The weight of its last gain beside the earlier ones.
  double freshness = value("freshness", 0.7, 0, 1);
  /// Where the leader gets a time of 1, an engine gets at least the first of these to the power of
  /// its runs after the first, and at least the second.
  double doubt = value("doubt", 0.55, 0, 1);
  double least_weight = value("least_weight", 0.03, 1e-3, 1);
  /// In the race, a required job that a schedule lacks counts as so many of its mean jobs.
  double missing_job_weight = value("missing_job_weight", 10, 0, 1e9);
  /// Of the time that is left: no run but the leader's takes more.
  double most_for_a_rival = value("most_for_a_rival", 0.35, 0, 1);
  /// A rival of this weight runs beside the leader, where there are several workers.
  double close_rival = value("close_rival", 0.4, 0, 1);

  // Refining the best schedule.

  /// Of the time: while the race promises to beat the best schedule, and while it does not.
  double least_refining = value("least_refining", 0.1, 0, 0.9);
  double most_refining = value("most_refining", 0.35, 0, 0.9);
  /// A round's share of the time so far.
  double refining_round = value("refining_round", 0.025, 1e-3, 1);
  /// The factor by which earlier pay-offs fade in a round.
  double memory = value("memory", 0.85, 0, 1);
  /// The chance of a choice that does not pay, where the best has 1.
  double least_chance = value("least_chance", 0.08, 1e-3, 1);
  /// The jobs of a part at first, and the factor by which they grow after a round without gain.
  double part_jobs = value("part_jobs", 80, 2, 1e6);
  double part_growth = value("part_growth", 1.15, 1, 10);
  /// Heats are drawn from this range.
  double least_reheat = value("least_reheat", 0.35, 0, 1);
  double most_reheat = value("most_reheat", 0.95, 0, 1);

  // Annealing.

  /// With less effort than this, a run starts cooler, as it has no time to recover.
  double full_heat_effort = value("full_heat_effort", 3000, 1, 1e6);
  /// Beyond this effort, cooling twice pays better than cooling more slowly.
  double longest_cooling = value("longest_cooling", 4000, 1, 1e9);
  double longest_descent = value("longest_descent", 800, 1, 1e9);
  /// Where one worker's run has less effort than this, all anneal parts of one schedule together.
  double lone_effort = value("lone_effort", 300, 0, 1e9);
  /// Those parts have up to so many jobs, and are cut anew after this effort.
  double annealed_part_jobs = value("annealed_part_jobs", 300, 10, 1e6);
  double annealing_round = value("annealing_round", 2, 0.1, 1e6);

  // Dives. Their steps and pressures are in PriceDive's units.

  double shortest_dive = value("shortest_dive", 30, 1, 1e6);  ///< In sweeps, like the next three.
  /// Where one worker's run holds fewer, a crew of workers shares one dive.
  double lone_dive = value("lone_dive", 600, 0, 1e9);
  double longest_dive = value("longest_dive", 2500, 1, 1e9);
  /// Prices count as settled after so many.
  double settling_sweeps = value("settling_sweeps", 600, 1, 1e9);
  /// Of a dive's time: for prices that are new, for settled ones, and for polishing its schedule.
  double first_settling = value("first_settling", 0.25, 0, 0.9);
  double later_settling = value("later_settling", 0.07, 0, 0.9);
  double polishing = value("polishing", 0.1, 0, 0.9);
  double polishing_heat = value("polishing_heat", 0.4, 0, 1);
  /// Steps stay large, because prices that keep moving lead the lines to schedules that steady ones
  /// would not.
  double first_step = value("first_step", 0.15, 1e-4, 10);
  double first_step_again = value("first_step_again", 0.07, 1e-4, 10);
  double last_step = value("last_step", 0.035, 1e-4, 10);
  double least_step = value("least_step", 0.015, 0, 10);
  double last_pressure = value("last_pressure", 0.4, 1e-3, 10);
  /// Over a whole dive, the pressure's logarithm can stray by this to make the wanted conflicts.
  double pressure_gain = value("pressure_gain", 4, 0, 100);

  // Beams. The steps of their prices are in TimedRelaxation's unit.

  /// A finer grid of time guides better. Its prices get this share of a run.
  double grid_share = value("grid_share", 0.3, 0.01, 1);
  double fewest_cells = value("fewest_cells", 6, 1, 1000);  ///< For each job, like the next.
  double most_cells = value("most_cells", 60, 1, 1000);
  double beam_steps = value("beam_steps", 60, 1, 1e6);  ///< Of the prices, before each beam.
  double first_beam_step = value("first_beam_step", 0.03, 1e-6, 1);
  double beam_step_again = value("beam_step_again", 0.005, 1e-6, 1);
  /// The last step is drawn up to four times this, as which guides best differs between instances.
  double last_beam_step = value("last_beam_step", 0.0005, 1e-6, 1);
};

}  // namespace hopt
