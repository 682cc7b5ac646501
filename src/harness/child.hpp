#pragma once

#include <filesystem>
#include <string>

#include "support/process.hpp"

namespace hopt {

/// One run's program with a scratch folder. Neither outlives this process, however it is killed.
class Child {
 public:
  Child();
  ~Child();
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  [[nodiscard]] const std::filesystem::path& scratch() const { return scratch_; }
  [[nodiscard]] CommandResult run(Command command) const;

  /// Without the scratch folder's name, which means nothing once the run has ended.
  [[nodiscard]] std::string without_scratch(std::string text) const;

 private:
  std::filesystem::path scratch_;
};

/// Unlike write_file it does not wait for the disk: scratch files need not survive a crash.
void write_scratch(const std::filesystem::path& path, const std::string& text);

/// How a command failed, with the last of what it said.
std::string failure_of(const CommandResult& result);

}  // namespace hopt
