#pragma once

#include <array>
#include <cstdint>

namespace hopt {

/// What the insertion scan reads about 16 neighbouring gaps of a line, one array a field, so that
/// a vector load takes a field of many gaps at once. Gap p lies before the job at position p.
/// Times count from Problem::time_origin(). Floats suffice because the scan only sifts positions:
/// the few that it leaves are costed in integers.
struct alignas(64) GapBlock {
  static constexpr int size = 16;
  template <class T>
  using Field = std::array<T, size>;

  Field<std::int32_t> family_before{};
  Field<std::int32_t> family_after{};
  Field<float> end_before{};
  Field<float> setup{};        ///< The one that an insertion replaces.
  Field<float> ready_after{};  ///< When that setup is done.
  Field<float> start_after{};
  Field<float> slack{};  ///< Of the job after the gap.
  Field<float> rate{};   ///< The tardiness weights of the late jobs from there to the next wait.
};

}  // namespace hopt
