#pragma once

#include <string>
#include <string_view>

#include "hopt/instance.hpp"

namespace hopt {

constexpr std::string_view instance_format = "hopt-instance/1";

/// The object that stands under "units", without the fields that have their defaults.
std::string units_json(const Units& units);

/// hopt-instance/1 in one fixed form: equal instances give equal text, so it can be hashed.
std::string instance_json(const Instance& instance);

/// A validated instance from decoded text. Errors name `source`. The name may come back empty.
Instance parse_instance_json(std::string_view text, const std::string& source);

}  // namespace hopt
