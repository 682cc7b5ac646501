// Plain reasons why no schedule exists. Each is a proof, under every timing rule and whether or not
// setups obey the triangle inequality. Finding none proves nothing.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "search/problem.hpp"

namespace hopt {

/// No chain of allowed changeovers leads to this required job.
struct Unreachable {
  int job = 0;
};

/// No calendar of its lines leaves room for it.
struct NoRoom {
  int job = 0;
};

/// It ends after its deadline wherever it runs.
struct TooLate {
  int job = 0;
  Time earliest_end = 0;
};

/// The required jobs that must run on these lines within this span need more time than they have.
struct Overload {
  std::vector<int> lines{};
  std::optional<Time> from{};
  Time until = 0;
  int jobs = 0;
  Time work = 0;
  Time capacity = 0;
};

using Obstacle = std::variant<Unreachable, NoRoom, TooLate, Overload>;

/// Takes time near-linear in the problem's size.
std::optional<Obstacle> find_obstacle(const Problem& problem);

}  // namespace hopt
