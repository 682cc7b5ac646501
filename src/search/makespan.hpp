#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "search/line_state.hpp"

namespace hopt {

/// When a line's last job ends, or 0 if it has none.
struct Finish {
  int line = -1;
  Time time = 0;
};

/// The three lines that finish last: enough to tell the makespan after any two lines change.
class Makespan {
 public:
  Makespan() = default;
  explicit Makespan(std::span<const LineState> lines) {
    for (const LineState& line : lines) {
      Finish finish{line.line(), line.finish()};
      if (finish.time <= last_.back().time) continue;
      for (Finish& place : last_) {
        if (finish.time > place.time) std::swap(finish, place);
      }
    }
  }

  [[nodiscard]] Time time() const { return last_.front().time; }
  [[nodiscard]] Time with(const Finish& first, const Finish& second = {}) const {
    const Time changed = std::max(first.time, second.time);
    for (const Finish& other : last_) {
      if (other.line != first.line && other.line != second.line) {
        return std::max(other.time, changed);
      }
    }
    return changed;
  }

 private:
  std::array<Finish, 3> last_{};
};

}  // namespace hopt
