#pragma once

#include <string>
#include <string_view>

#include "hopt/errors.hpp"

namespace hopt::samples {

/// B on L1 and A on L2 cost 110: a setup of 10, and B is late.
constexpr std::string_view two_lines = R"({
"format": "hopt-instance/1", "name": "two-lines", "families": ["PE", "PVC"],
"setups": {"standard": [[10, 35], [null, 10]]},
"lines": [{"id": "L1", "setups": "standard", "initial_family": "PE"},
          {"id": "L2", "setups": "standard"}],
"jobs": [{"id": "A", "family": "PVC", "due": 90, "late_penalty": 100, "durations": {"L1": 60, "L2": 80}},
         {"id": "B", "family": "PE", "due": 50, "late_penalty": 100, "durations": {"L1": 45}}]
})";

inline std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  return std::string(text).replace(text.find(from), from.size(), to);
}

/// The message of the InputError that `step` throws.
template <class Step>
std::string error_of(Step step) {
  try {
    step();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace hopt::samples
