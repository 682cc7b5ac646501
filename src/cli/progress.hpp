#pragma once

#include <optional>
#include <string>

#include "hopt/solve.hpp"

namespace hopt {

/// "1.25%": how far the bound lies below the cost, as a share of the cost. Rounded up, so that
/// only a closed gap reads as 0.00%.
std::string format_gap(Cost objective, Cost lower_bound);

/// Shows a solve's progress on standard error: one line that is redrawn on a terminal, and in a
/// log plain lines, ever fewer as the run goes on.
class ProgressDisplay {
 public:
  explicit ProgressDisplay(Units units);
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay() { clear(); }

  void show(const Progress& progress);
  /// Makes way for other output.
  void clear();

 private:
  [[nodiscard]] std::string describe(const Progress& progress) const;
  [[nodiscard]] bool is_worth_logging(const Progress& progress) const;

  Units units_;
  bool on_terminal_;
  bool drawn_ = false;
  std::optional<Progress> last_logged_;
};

}  // namespace hopt
