#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace hopt {

/// SplitMix64's output function: spreads any change in `value` over all 64 bits.
constexpr std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ (value >> 30U)) * 0xbf58476d1ce4e5b9U;
  value = (value ^ (value >> 27U)) * 0x94d049bb133111ebU;
  return value ^ (value >> 31U);
}

/// SplitMix64 with its own distributions and shuffle, since the standard library's differ between
/// implementations and a seed must mean the same everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(scramble(scramble(seed) + stream * step + 1)) {}

  std::uint64_t next() { return scramble(state_ += step); }

  /// In [0, bound).
  int below(std::int64_t bound) {
    return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
  }
  /// In [low, high].
  int between(int low, int high) { return low + below(high - low + 1); }
  /// In [0, 1).
  double unit() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  double uniform(double low, double high) { return low + (high - low) * unit(); }
  bool chance(double probability) { return unit() < probability; }

  template <class Range>
  const auto& pick(const Range& items) {
    return items[below(std::ssize(items))];
  }

  template <class Range>
  void shuffle(Range& items) {
    for (auto count = std::ssize(items); count > 1; --count) {
      std::swap(items[count - 1], items[below(count)]);
    }
  }

 private:
  static constexpr std::uint64_t step = 0x9e3779b97f4a7c15U;
  std::uint64_t state_;
};

}  // namespace hopt
