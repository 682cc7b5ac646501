// While a solve runs, its best schedule is kept beside each output DIR/NAME.EXT, in
// DIR/NAME.checkpoint.json. So a dead rank or a kill costs seconds, and an output is always final.
#pragma once

#include <condition_variable>
#include <filesystem>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "hopt/solve.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// What an interrupted solve with these outputs has left: a checkpoint, or else an output that
/// serves as a start.
std::optional<std::filesystem::path> schedule_to_resume(
    const std::vector<std::filesystem::path>& outputs);

/// It writes on a thread of its own, so that a slow disk does not hold up the search.
class Checkpoint {
 public:
  /// Throws InputError if a checkpoint would replace the instance or one of the outputs.
  Checkpoint(const std::vector<std::filesystem::path>& outputs,
             const std::filesystem::path& instance_path, const Instance& instance);

  /// Makes a solve with these options offer its schedules.
  void attach_to(Options& options);

  /// For when the outputs hold a schedule of this cost.
  void remove(Cost final_cost);

 private:
  struct File {
    std::filesystem::path path{};
    /// Of what an earlier solve left there. It stays until it is beaten.
    std::optional<Cost> earlier_cost{};
    bool failed = false;
  };

  void write_until_stopped(const std::stop_token& stop);
  void write(const Solution& solution);

  const Instance& instance_;
  std::vector<File> files_;
  Stopwatch clock_;
  std::mutex mutex_;
  std::condition_variable_any wake_;
  std::optional<Solution> offered_;
  std::jthread writer_;
};

}  // namespace hopt
