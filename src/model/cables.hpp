// What both kinds of generated plant know of cables.
#pragma once

#include <array>
#include <cstdlib>
#include <string_view>

#include "hopt/instance.hpp"

namespace hopt::cables {

constexpr std::array fibre_counts{12, 24, 48, 72, 96, 144, 216};
constexpr int size_count = fibre_counts.size();
constexpr std::array<std::string_view, 4> sheaths{"PE", "PVC", "LSZH", "NYLON"};
/// Minutes to purge the extruder, [from][to]: going back to a clean compound takes longest.
constexpr std::array<std::array<int, 4>, 4> purge_minutes{
    {{0, 20, 25, 30}, {40, 0, 45, 35}, {30, 20, 0, 35}, {35, 30, 40, 0}}};
constexpr Time shift = 480;
constexpr Cost late_penalty = 100;

/// To load a reel, and to change the compound and the die. Sizes index fibre_counts.
inline Time sheathing_minutes(int from_size, int from_sheath, int to_size, int to_sheath) {
  constexpr int reel = 10;
  constexpr int die = 12;
  constexpr int each_size_up = 6;
  constexpr int each_size_down = 3;
  const Time minutes = reel + purge_minutes.at(from_sheath).at(to_sheath);
  if (from_size == to_size) return minutes;
  const Time each_size = to_size > from_size ? each_size_up : each_size_down;
  return minutes + die + each_size * std::abs(to_size - from_size);
}

}  // namespace hopt::cables
