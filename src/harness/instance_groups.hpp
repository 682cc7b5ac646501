#pragma once

#include <vector>

#include "harness/instance_list.hpp"

namespace hopt {

/// Sets the groups of one entry's instances, by its `group` or `group_pattern`, or else by the
/// `group_pattern` of the whole experiment.
void assign_groups(const Yaml& entry, const Yaml& experiment, std::vector<ListedInstance>& listed);

}  // namespace hopt
