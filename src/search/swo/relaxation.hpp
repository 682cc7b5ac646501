#pragma once

#include <optional>

#include "hopt/instance.hpp"

namespace hopt {

/// The instance with each forbidden changeover allowed, as a setup `price` times as long as the
/// longest allowed one. None if nothing is forbidden. Throws InputError if times could overflow.
std::optional<Instance> with_all_changeovers(const Instance& instance, double price);

}  // namespace hopt
