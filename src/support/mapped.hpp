#pragma once

#include <functional>
#include <iterator>
#include <type_traits>
#include <vector>

namespace hopt {

/// A member or a function of each item, in their order.
template <class Items, class Function>
auto mapped(Items&& items, Function function) {
  std::vector<std::decay_t<std::invoke_result_t<Function&, decltype(*std::begin(items))>>> results;
  results.reserve(std::size(items));
  for (auto& item : items) results.push_back(std::invoke(function, item));
  return results;
}

}  // namespace hopt
