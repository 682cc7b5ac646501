#pragma once

#include "search/draft.hpp"

namespace hopt {

/// A search that can be cooled. Each sets its own temperatures, so users have nothing to tune, and
/// pays for its steps into a Meter.
class Annealing {
 public:
  virtual ~Annealing() = default;

  virtual void start_from(const Draft& draft) = 0;
  /// `heat` runs from 1, at which most of the schedule is forgotten, to 0.
  virtual void set_heat(double heat) = 0;
  virtual void step() = 0;
  /// Before the start, on a part of a larger problem: goes on at that one's temperature, unless
  /// that is 0, and by its mean cost of a job.
  virtual void join(double temperature, double mean_cost) = 0;
  /// What it finds right for the present heat.
  [[nodiscard]] virtual double temperature() const = 0;

  /// Since the last start, and never worse than that.
  virtual const Draft& best() = 0;
  /// Of the schedule that it stands at; the worst if that breaks a rule.
  [[nodiscard]] virtual Score score() const = 0;
  virtual void store(Draft& draft) const = 0;
};

}  // namespace hopt
