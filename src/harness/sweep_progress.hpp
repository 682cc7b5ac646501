#pragma once

#include <filesystem>
#include <string>
#include <thread>
#include <vector>

#include "harness/backlog.hpp"

namespace hopt {

/// Prints a line on standard error, in place of the progress line if there is one.
void print_line(const std::string& text);

/// Shows the count of ended runs and the time left, for its lifetime. It watches the folder, so it
/// sees the work of all ranks and of other sweeps without a message.
class SweepProgress {
 public:
  struct Item {
    const PlannedRun* run = nullptr;
    PendingRun pending{};
    std::optional<double> seconds{};
    int takers = 1;  ///< How many such runs go at once.
  };

  SweepProgress(std::filesystem::path results, std::vector<Item> items);

 private:
  void watch(const std::stop_token& stop);
  /// Forgets the runs that have ended, and estimates again if there were any.
  void update(double now);

  std::filesystem::path results_;
  std::vector<Item> left_;
  std::size_t total_;
  bool timed_ = true;
  double ended_weight_ = 0;
  std::optional<double> expected_end_;
  std::jthread thread_;  ///< Last, so that it starts after the others and ends before them.
};

}  // namespace hopt
