// ReadOptions by name, so that flags and experiment files share one list and one set of checks.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "hopt/io.hpp"

namespace hopt {

struct ReadOptionInfo {
  std::string key;  ///< As in experiment files: "time_unit". Its flag is --time-unit.
  std::string help;
};

const std::vector<ReadOptionInfo>& read_option_list();

/// Throws InputError, with the valid choices, for an unknown key or a wrong value.
void set_read_option(ReadOptions& options, std::string_view key, std::string_view value);

/// The same options, each having passed set_read_option, and with an on_warning to call.
ReadOptions checked_options(const ReadOptions& options);

}  // namespace hopt
