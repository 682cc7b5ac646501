#pragma once

#include <map>
#include <string>
#include <vector>

#include "report/chapter.hpp"

namespace hopt::report {

using Drawings = std::map<const Figure*, Drawing>;

/// index.html, with every table and drawing inside it. `charts` are the best_schedules().
std::string index_page(const std::vector<Chapter>& chapters, const Drawings& drawings,
                       const std::vector<std::vector<std::string>>& charts,
                       const std::vector<std::string>& warnings);

}  // namespace hopt::report
