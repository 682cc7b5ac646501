#pragma once

#include <vector>

#include "harness/yaml.hpp"

namespace hopt {

/// Every way to take one value from each axis, the last varying fastest. An axis is a list or a
/// single value.
std::vector<std::vector<Yaml>> grid_points(const std::vector<Yaml>& axes);

/// " name=value" for a label.
std::string setting_text(const Yaml& value);

inline bool varies(const Yaml& axis) { return axis.items.size() > 1; }

}  // namespace hopt
