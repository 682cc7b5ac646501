// A run is known by the text of its command, so its id stays when the solver behind that changes.
// Fingerprints of the files that the command names let us notice.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "records/run.hpp"

namespace hopt {

/// A hash of each file's content, by the word that names it.
using Fingerprints = std::map<std::string, std::string>;

/// Of the words of a command that are files in `folder`, or programs on the PATH.
Fingerprints fingerprints_of(const MethodInfo& method, const std::filesystem::path& folder);

/// Those taken before a run, less the files that the run itself seems to have written.
Fingerprints without_outputs(Fingerprints before, const MethodInfo& method,
                             const std::filesystem::path& folder);

/// The names of the files that are in both and differ.
std::vector<std::string> changed_files(const Fingerprints& before, const Fingerprints& after);

}  // namespace hopt
