#include "cli/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

#include "io/units.hpp"
#include "parallel/launcher.hpp"

namespace hopt {
namespace {

bool can_redraw() { return isatty(STDERR_FILENO) != 0 && text_in_environment("TERM") != "dumb"; }

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string format_seconds(double seconds) {
  if (seconds < 600) return fmt::format("{:.1f} s", std::max(seconds, 0.0));
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

std::string format_gap(Cost objective, Cost lower_bound) {
  if (lower_bound >= objective || objective == 0) return "0.00%";
  const double gap = static_cast<double>(objective - lower_bound) / static_cast<double>(objective);
  return fmt::format("{:.2f}%", std::ceil(1e4 * gap) / 100);
}

ProgressDisplay::ProgressDisplay(Units units)
    : units_(std::move(units)), on_terminal_(can_redraw()) {}

void ProgressDisplay::show(const Progress& progress) {
  if (on_terminal_) {
    // A line that wrapped could not be redrawn.
    std::fprintf(stderr, "\r%s\033[K", describe(progress).substr(0, terminal_width() - 1).c_str());
    drawn_ = true;
  } else if (is_worth_logging(progress)) {
    std::fprintf(stderr, "%s\n", describe(progress).c_str());
    last_logged_ = progress;
  }
}

void ProgressDisplay::clear() {
  if (std::exchange(drawn_, false)) std::fputs("\r\033[K", stderr);
}

std::string ProgressDisplay::describe(const Progress& progress) const {
  std::string text =
      fmt::format("[{:>7}] {}: ", format_seconds(progress.elapsed_seconds), progress.phase);
  text +=
      progress.objective ? "best " + format_cost(units_, *progress.objective) : "no schedule yet";
  if (progress.lower_bound) {
    text += ", bound " + format_cost(units_, *progress.lower_bound);
    if (progress.objective) {
      text += ", gap " + format_gap(*progress.objective, *progress.lower_bound);
    }
  }
  if (progress.seconds_left) text += ", " + format_seconds(*progress.seconds_left) + " left";
  return text;
}

bool ProgressDisplay::is_worth_logging(const Progress& progress) const {
  if (!last_logged_) return true;
  const bool has_news = progress.phase != last_logged_->phase ||
                        progress.objective != last_logged_->objective ||
                        progress.lower_bound != last_logged_->lower_bound;
  const double pause = std::clamp(progress.elapsed_seconds / 10, 1.0, 60.0);
  return progress.elapsed_seconds - last_logged_->elapsed_seconds >= (has_news ? 1 : 10) * pause;
}

}  // namespace hopt
