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
  /// An entrant's next run is expected to gain a share of what its last did: the share that the
  /// last gained of the one before, within these limits. No gain counts for more than the third.
  double least_fading = value("least_fading", 0.3, 0, 0.5);
  double most_fading = value("most_fading", 0.7, 0.5, 0.99);
  double steepest_slope = value("steepest_slope", 0.4, 0, 100);
  /// Where the leader gets a time of 1, an engine gets at least the first of these to the power of
  /// its runs after the first, and at least the second.
  double doubt = value("doubt", 0.35, 0, 1);
  double least_weight = value("least_weight", 0.03, 1e-3, 1);
  /// A rival's weight falls with the share of the time that is left, to this power.
  double haste = value("haste", 2, 0, 10);
  /// The leader's last run begins when so many of its run after next would no longer fit.
  double last_stretch = value("last_stretch", 1.7, 0, 100);
  /// A short dive is judged by this share by its estimate, as its last conflicts spoil its
  /// schedule.
  double trust_in_estimates = value("trust_in_estimates", 0.75, 0, 1);
  /// In the race, a required job that a schedule lacks counts as so many of its mean jobs.
  double missing_job_weight = value("missing_job_weight", 10, 0, 1e9);
  /// Of the time that is left: no run but the leader's takes more.
  double most_for_a_rival = value("most_for_a_rival", 0.35, 0, 1);
  /// Nor does an engine's first run wait longer than the others take for so much of it.
  double longest_wait = value("longest_wait", 0.03, 0, 1);
  /// A rival of this weight runs beside the leader, where there are several workers.
  double close_rival = value("close_rival", 0.4, 0, 1);

  // Refining the best schedule.

  /// Its greatest weight in the race after a run without gain.
  double stalled_refining = value("stalled_refining", 0.5, 1e-3, 1);
  /// The share of the time that is kept for it after the leader's last run.
  double last_refining = value("last_refining", 0.08, 0, 0.9);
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

  // `lns`.

  /// Of its time: for the trial of each annealer, and until its last fresh start.
  double trial_share = value("trial_share", 0.04, 0, 0.3);
  double last_fresh_start = value("last_fresh_start", 0.85, 0, 1);
  /// One cooling in so many starts from the best schedule, at this heat.
  double coolings_per_reheat = value("coolings_per_reheat", 3, 1, 1000);
  double reheat = value("reheat", 0.7, 0, 1);

  // Dives. Their steps and pressures are in PriceDive's units.

  double shortest_dive = value("shortest_dive", 60, 1, 1e6);  ///< In sweeps, like the next three.
  /// Where one worker's run holds fewer, a crew of workers shares one dive.
  double lone_dive = value("lone_dive", 600, 0, 1e9);
  double longest_dive = value("longest_dive", 2500, 1, 1e9);
  /// Prices count as settled after so many.
  double settling_sweeps = value("settling_sweeps", 600, 1, 1e9);
  /// Of a dive's time: for prices that are new, for settled ones, and for polishing its schedule.
  double first_settling = value("first_settling", 0.2, 0, 0.9);
  double later_settling = value("later_settling", 0.12, 0, 0.9);
  double polishing = value("polishing", 0.05, 0, 0.9);
  double polishing_heat = value("polishing_heat", 0.4, 0, 1);
  /// Steps stay large, because prices that keep moving lead the lines to schedules that steady ones
  /// would not.
  double first_step = value("first_step", 0.15, 1e-4, 10);
  double first_step_again = value("first_step_again", 0.07, 1e-4, 10);
  double last_step = value("last_step", 0.035, 1e-4, 10);
  double least_step = value("least_step", 0.015, 0, 10);
  /// Steps grow with the pressure up to this.
  double most_stepping_pressure = value("most_stepping_pressure", 0.5, 0, 100);
  double last_pressure = value("last_pressure", 0.35, 1e-3, 10);
  /// From this share of a squeeze on, the pressure rises steeply for the conflicts that are left.
  double steep_from = value("steep_from", 0.75, 0.1, 0.99);
  double highest_pressure = value("highest_pressure", 1.3, 1e-3, 100);
  /// The lines' cost at this pressure tells what a longer dive would reach.
  double telling_pressure = value("telling_pressure", 0.35, 1e-3, 100);
  /// The factor on the pressure after a sweep without conflicts. From the second, as a share of a
  /// squeeze, such a sweep ends it.
  double relief = value("relief", 0.9, 0.01, 1);
  double last_relief = value("last_relief", 0.95, 0.01, 1);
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
