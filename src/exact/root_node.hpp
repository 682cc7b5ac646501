#pragma once

#include "exact/column_generation.hpp"

namespace hopt {

/// The root, with the start columns as routes and a first guess at prices.
NodeState make_root(TreeContext& context);

}  // namespace hopt
