// What keeps a run's measurements its own: cores that no other run has, and the time in which it
// stood still.
#pragma once

#include <future>
#include <list>
#include <vector>

#include "support/descriptor.hpp"

namespace hopt {

/// Cores that no other lease on this machine holds, whichever sweep or rank took it.
class CoreLease {
 public:
  /// Takes `count` of `allowed`, or none if too few are free.
  CoreLease(int count, std::vector<int> allowed);

  [[nodiscard]] const std::vector<int>& cores() const { return cores_; }  ///< Rising.

 private:
  std::vector<int> cores_;
  std::list<Descriptor> locks_;
};

/// A process that wakes later than this was suspended, and did not merely wait for a core.
constexpr double longest_wake_up_seconds = 0.25;

/// Counts the seconds in which this process is suspended, by a thread that oversleeps.
class SuspensionClock {
 public:
  SuspensionClock();
  /// Call it once.
  double stop();

 private:
  std::future<double> seconds_;
  std::promise<void> stopped_;  ///< Destroyed first, which also ends the thread.
};

}  // namespace hopt
