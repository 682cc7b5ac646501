// Where a Gantt chart's lines stand still, and what that does to the bars.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "hopt/instance.hpp"

namespace hopt::report {

/// `start <= t < end`.
struct Stretch {
  Time start = 0;
  Time end = 0;
};

/// For each calendar, its breaks within `shown`: in order, and joined where they touch. Nothing if
/// all lines together have more than `most`.
std::optional<std::vector<std::vector<Stretch>>> breaks_within(const Instance& instance,
                                                               Stretch shown, std::size_t most);

/// What the breaks leave of `whole`. A stretch of no length stays as it is, even in a break.
std::vector<Stretch> between_breaks(Stretch whole, std::span<const Stretch> breaks);

}  // namespace hopt::report
