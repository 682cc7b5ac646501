#pragma once

#include <string>
#include <utility>
#include <vector>

namespace hopt {

struct BuildInfo {
  std::string version{};
  /// Ends in "-dirty" if tracked files had been changed; "unknown" for sources without a history.
  std::string commit{};
  std::string compiler{};
  std::string build_type{};
  /// Names and versions as compiled against. mpi_library_version() names the MPI in use.
  std::vector<std::pair<std::string, std::string>> libraries{};
};

const BuildInfo& build_info();

}  // namespace hopt
