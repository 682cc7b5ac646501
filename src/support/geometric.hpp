#pragma once

#include <cmath>

namespace hopt {

/// `from` at a progress of 0 and `to` at 1, by equal factors in between.
inline double geometric(double from, double to, double progress) {
  return from * std::pow(to / from, progress);
}

}  // namespace hopt
