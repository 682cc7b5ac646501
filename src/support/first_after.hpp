#pragma once

namespace hopt {

/// Of `count` rising values, the index of the first above `limit`, or `count`. It has no branches,
/// since in the search their outcomes are all but random.
template <class Value, class ValueAt>
int first_after(Value limit, int count, const ValueAt& value_at) {
  int first = 0;
  for (; count > 0; count /= 2) first += value_at(first + count / 2) <= limit ? (count + 1) / 2 : 0;
  return first;
}

}  // namespace hopt
