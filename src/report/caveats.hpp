// What a reader must know about an experiment as a whole.
#pragma once

#include <string>
#include <vector>

#include "report/study.hpp"

namespace hopt::report {

/// How to read its figures. These stand under every table, so that they travel with it.
std::vector<std::string> conditions_of(const Study& study);

/// What may call for new runs or another selection. These go to the page and the terminal.
std::vector<std::string> warnings_of(const Study& study);

}  // namespace hopt::report
