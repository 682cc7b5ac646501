#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "harness/warden.hpp"
#include "support/process.hpp"

namespace hopt {

/// Through /proc it is this very program, even if the file has been rebuilt since.
constexpr const char* this_program = "/proc/self/exe";

/// One run's program with a scratch folder. Neither outlives this process, however it is killed.
class Child {
 public:
  Child();
  ~Child();
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  [[nodiscard]] const std::filesystem::path& scratch() const { return scratch_; }

  /// Runs the command under a warden, until it ends or a stop signal is caught. Throws InputError
  /// if the warden fails. See WardenOrder for the limits.
  [[nodiscard]] WardenReport run(Command command, std::optional<std::int64_t> memory_limit,
                                 int cores) const;

  /// Without the scratch folder's name, which means nothing once the run has ended.
  [[nodiscard]] std::string without_scratch(std::string text) const;

 private:
  std::filesystem::path scratch_;
};

/// Removes the scratch folders of sweeps on this host that were killed along with their wardens.
void clear_abandoned_scratch();

/// Unlike write_file it does not wait for the disk: scratch files need not survive a crash.
void write_scratch(const std::filesystem::path& path, const std::string& text);

/// How a command failed, with the last of what it said.
std::string failure_of(const CommandResult& result);

}  // namespace hopt
