#include "harness/grid.hpp"

#include <fmt/format.h>

#include <set>

namespace hopt {

std::vector<std::vector<Yaml>> grid_points(const std::vector<Yaml>& axes) {
  constexpr std::size_t most_points = 10'000;
  constexpr std::size_t most_axes = 64;
  if (axes.size() > most_axes) axes.back().fail(fmt::format("more than {} settings", most_axes));
  std::vector<std::vector<Yaml>> points(1);
  for (const Yaml& axis : axes) {
    const std::vector<Yaml> values = axis.one_or_more();
    if (points.size() * values.size() > most_points) {
      axis.fail(fmt::format("this grid has more than {} points", most_points));
    }
    std::set<std::string> seen;
    for (const Yaml& value : values) {
      if (!seen.insert(value.one_line()).second) value.fail("this value is listed twice");
    }
    std::vector<std::vector<Yaml>> longer;
    for (const std::vector<Yaml>& point : points) {
      for (const Yaml& value : values) longer.emplace_back(point).push_back(value);
    }
    points = std::move(longer);
  }
  return points;
}

std::string setting_text(const Yaml& value) {
  return fmt::format(" {}={}", value.name, value.scalar);
}

}  // namespace hopt
