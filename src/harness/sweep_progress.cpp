#include "harness/sweep_progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <cstdio>

#include "support/stopwatch.hpp"

namespace hopt {
namespace {

bool on_terminal() { return isatty(STDERR_FILENO) != 0; }

void print(const std::string& text, const char* ending) {
  std::fputs(((on_terminal() ? "\r\033[K" : "") + text + ending).c_str(), stderr);
}

}  // namespace

void print_line(const std::string& text) { print(text, "\n"); }

SweepProgress::SweepProgress(std::filesystem::path results, std::vector<Item> items)
    : results_(std::move(results)),
      left_(std::move(items)),
      total_(left_.size()),
      timed_(std::ranges::all_of(left_, [](const Item& item) { return item.seconds.has_value(); })),
      thread_([this](const std::stop_token& stop) { watch(stop); }) {}

void SweepProgress::update(double now) {
  const auto weight = [&](const Item& item) {
    return (timed_ ? item.seconds.value_or(0) : 1) / item.takers;
  };
  const EndedRuns ended(results_);
  const std::size_t newly_ended = std::erase_if(left_, [&](const Item& item) {
    const bool has_ended = ended.contains(*item.run, item.pending);
    if (has_ended) ended_weight_ += weight(item);
    return has_ended;
  });
  if (newly_ended == 0 && (expected_end_ || !timed_)) return;
  double left_weight = 0;
  for (const Item& item : left_) left_weight += weight(item);
  double pace = ended_weight_ > 0 ? now / ended_weight_ : 1;
  // Runs under way make the pace look slow, but none takes much longer than its budget.
  if (timed_) pace = std::min(pace, 1.05);
  expected_end_ = now + left_weight * pace;
}

void SweepProgress::watch(const std::stop_token& stop) {
  const Stopwatch clock;
  const auto pause = std::chrono::milliseconds(1000 + total_ / 2);  // Long listings cost more.
  double next_line = 0;
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any wake;
  do {
    const double now = clock.seconds();
    update(now);
    std::string text = fmt::format("{} of {} runs ended", total_ - left_.size(), total_);
    if (expected_end_) {
      text += fmt::format(", about {} left", duration_text(std::max(*expected_end_ - now, 0.0)));
    }
    if (on_terminal()) {
      print(text, "");
    } else if (now >= next_line) {
      print_line(text);
      next_line = now + std::clamp(now / 2, 2.0, 300.0);
    }
  } while (!wake.wait_for(lock, stop, pause, [&] { return stop.stop_requested(); }));
  print("", "");
}

}  // namespace hopt
