// A cluster profile, `hopt-cluster/1`; see docs/slurm.md.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/yaml.hpp"
#include "io/text.hpp"

namespace hopt {

/// What is left empty takes the cluster's default.
struct ClusterProfile {
  std::string partition{};
  std::string account{};
  std::string qos{};
  std::string memory{};  ///< For each core, as Slurm writes it: "2G".
  std::vector<std::string> modules{};
  std::vector<std::string> setup{};           ///< Shell lines, run after the modules are loaded.
  std::vector<std::string> sbatch_options{};  ///< They come last, so they override ours.
  std::string launcher{};                     ///< Shell text; starts runs of several ranks.
  std::optional<int> array_limit{};
  std::optional<int> throttle{};
  int runs_per_task = 1;
  int requeues = 3;
};

ClusterProfile read_profile(const std::filesystem::path& path, const WarningSink& warn);

/// From an entry of an experiment's `methods`.
std::vector<std::string> read_method_sbatch_options(const Yaml& method);

}  // namespace hopt
