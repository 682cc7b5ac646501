// What comes between a first schedule that lacks a required job and the method.
#pragma once

#include <optional>
#include <string>

#include "methods/run.hpp"

namespace hopt {

/// Why no schedule exists, in the instance's ids and units, if there is a plain reason.
std::optional<std::string> plain_infeasibility(const Instance& instance, const Problem& problem);

enum class Patience {
  whole_budget,
  brief,  ///< For a method that can prove that the search is in vain.
};

/// Collective: all workers repair the best schedule until one of them has placed every required
/// job. Afterwards every rank has the best of all.
void search_for_feasibility(Run& run, Patience patience);

}  // namespace hopt
