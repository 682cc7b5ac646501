#include "search/swo/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "hopt/errors.hpp"

namespace hopt {

std::optional<Instance> with_all_changeovers(const Instance& instance, double price) {
  Instance relaxed = instance;
  std::vector<std::optional<Time>*> forbidden;
  Time longest = 1;
  for (SetupTable& table : relaxed.setup_tables) {
    for (auto& row : table.times) {
      for (std::optional<Time>& setup : row) {
        if (!setup) forbidden.push_back(&setup);
        longest = std::max(longest, setup.value_or(0));
      }
    }
  }
  if (forbidden.empty()) return std::nullopt;
  const auto time = static_cast<Time>(std::ceil(price * static_cast<double>(longest)));
  for (std::optional<Time>* setup : forbidden) *setup = time;
  try {
    validate(relaxed);
  } catch (const InputError& error) {
    throw InputError(std::string("forbidden_price is too high for this instance: ") + error.what());
  }
  return relaxed;
}

}  // namespace hopt
