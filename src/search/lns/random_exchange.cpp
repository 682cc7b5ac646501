#include "search/lns/random_exchange.hpp"

#include <algorithm>

namespace hopt {
namespace {

/// From 1 to `most`, the small ones more often.
int skewed(int most, Random& random) { return 1 + random.below(1 + random.below(most)); }

std::optional<Exchange> within(const LineState& line, Random& random) {
  const int index = line.line();
  if (line.size() < 2) return std::nullopt;
  const int length = random.chance(0.3) ? 1 : skewed(std::min<int>(15, line.size() - 1), random);
  const int begin = random.below(line.size() - length + 1);
  const Block block{index, begin, begin + length};
  const int other_length = random.chance(0.3) ? skewed(3, random) : 0;
  const int distance = skewed(line.size(), random) - (other_length > 0 ? 1 : 0);
  if (random.chance(0.5)) {
    const int other = block.end + distance;
    if (other + other_length > line.size()) return std::nullopt;
    return Exchange{block, {index, other, other + other_length}};
  }
  const int other = block.begin - distance - other_length;
  if (other < 0) return std::nullopt;
  return Exchange{{index, other, other + other_length}, block};
}

std::optional<Exchange> between(const LineState& line, const LineState& other, int position,
                                Random& random) {
  const int reach = 2;
  const int begin = other.position_at(line.at(position).start) + random.between(-reach + 1, reach);
  if (begin < 0 || begin > other.size()) return std::nullopt;
  if (random.chance(0.15)) {
    return Exchange{{line.line(), position, line.size()}, {other.line(), begin, other.size()}};
  }
  const int end = std::min(position + skewed(4, random), line.size());
  const int other_end =
      std::min(begin + (random.chance(0.25) ? 0 : skewed(4, random)), other.size());
  return Exchange{{line.line(), position, end}, {other.line(), begin, other_end}};
}

}  // namespace

std::optional<Exchange> random_exchange(const Plan& plan, Random& random) {
  const LineState& line = random.pick(plan.lines());
  if (line.size() == 0) return std::nullopt;
  const int position = random.below(line.size());
  const int other = random.pick(plan.problem().lines_of(line.jobs()[position]));
  if (other == line.line()) return within(line, random);
  return between(line, plan.line(other), position, random);
}

}  // namespace hopt
