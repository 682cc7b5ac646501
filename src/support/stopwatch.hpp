#pragma once

#include <chrono>
#include <functional>

namespace hopt {

/// Asked often by long computations, which return what they have once it says true.
using StopCheck = std::function<bool()>;

/// Wall time since construction.
class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace hopt
