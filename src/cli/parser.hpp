#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/commands.hpp"

namespace hopt {

/// What the command line asks for: a command with its arguments read, or else a text to print.
struct Request {
  Subcommand* command = nullptr;
  std::string text{};
};

/// Throws InputError for bad usage.
Request parse_command_line(const std::vector<std::string>& words,
                           const std::vector<std::unique_ptr<Subcommand>>& commands);

}  // namespace hopt
