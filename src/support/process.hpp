#pragma once

#include <filesystem>
#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "support/stopwatch.hpp"

namespace hopt {

struct Command {
  std::vector<std::string> arguments{};    ///< The first is looked up on PATH. No shell is used.
  std::string program{};                   ///< What to start instead of the first argument, if set.
  std::string input{};                     ///< Its standard input.
  std::vector<std::string> environment{};  ///< NAME=value, on top of ours.
  std::filesystem::path directory{};       ///< Empty for ours.
  double time_limit = std::numeric_limits<double>::infinity();
  StopCheck should_stop{};
  double notice_seconds = 0;  ///< If positive, SIGTERM comes this long before a kill.
  std::function<bool(std::string_view)> hides{};  ///< Names of our variables that it must not see.
};

struct CommandResult {
  /// Only a warden, which watches memory, gives `out_of_memory`.
  enum class End { exited, signalled, timed_out, stopped, not_started, out_of_memory };

  End end = End::not_started;
  int code = 0;  ///< The exit status, the signal, or errno if it did not start.
  std::string output{};
  std::string errors{};

  [[nodiscard]] bool succeeded() const { return end == End::exited && code == 0; }
};

/// Spawns the command (a bare fork is unsafe under MPI and OpenMP) and waits without spinning.
/// At the time limit or on a stop, kills it with its children and keeps the output so far.
CommandResult run_command(const Command& command);

/// The form in which exec takes arguments.
std::vector<char*> pointers_to(const std::vector<std::string>& texts);

}  // namespace hopt
