// Edits and merged folders bring runs together whose names no longer mean the same. Here each
// meaning gets a name of its own, so that no table pools unlike runs or counts a seed twice.
#pragma once

#include "records/folder.hpp"

namespace hopt {

/// What defines a run, in words: the name of each trait and its value.
using Traits = std::map<std::string, std::string>;

/// All that a label stands for.
Traits setting_of(const PlannedRun& run);

/// Adds " #2" and so on to the later meanings of an instance's name or a method's label, says in
/// `results.differences` how they differ, and drops runs that are listed twice. Afterwards the runs
/// of one label on one instance at one budget differ in their seeds, and in nothing else.
void make_names_distinct(ExperimentResults& results);

}  // namespace hopt
