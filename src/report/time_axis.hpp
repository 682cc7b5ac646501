#pragma once

#include <string>
#include <vector>

#include "hopt/instance.hpp"

namespace hopt::report {

struct Tick {
  double position = 0;  ///< From 0 to 1.
  std::string label{};
};

/// A stretch of time, marked in the user's own units or dates.
struct TimeAxis {
  Units units{};
  Time begin = 0;
  Time end = 1;  ///< After `begin`.

  /// 0 at the beginning and 1 at the end.
  [[nodiscard]] double position(Time time) const;
  /// At round times, with at most `intervals` intervals between them.
  [[nodiscard]] std::vector<Tick> ticks(int intervals) const;
  /// As many as leave room for their labels on an axis that is `characters` wide.
  [[nodiscard]] std::vector<Tick> ticks_within(double characters) const;
  /// A point in time, in the terms of the ticks.
  [[nodiscard]] std::string label(Time time) const;
  [[nodiscard]] std::string title() const;
};

}  // namespace hopt::report
