#include "harness/slurm/variables.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <set>
#include <sstream>
#include <string>

#include "io/text.hpp"

namespace hopt {
namespace {

/// The name of an option, the same for all its spellings and for those that exclude each other.
std::string subject_of(std::string name) {
  static const std::map<std::string, std::string> others{
      {"timelimit", "time"},    {"t", "time"},          {"p", "partition"},
      {"A", "account"},         {"q", "qos"},           {"C", "constraint"},
      {"M", "clusters"},        {"e", "output"},        {"error", "output"},
      {"mem-per-cpu", "mem"},   {"mem-per-gpu", "mem"}, {"mem-per-node", "mem"},
      {"no-requeue", "requeue"}};
  std::ranges::replace(name, '_', '-');
  const auto found = others.find(name);
  return found != others.end() ? found->second : name;
}

std::set<std::string> subjects_in(std::string_view script) {
  std::set<std::string> subjects{"wait",
                                 "array-inx"};  // No job of ours may take these from outside.
  std::istringstream lines{std::string(script)};
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line.starts_with("#SBATCH ") ? line : "");
    for (std::string word; words >> word;) {
      if (!word.starts_with('-')) continue;
      const bool is_long = word.starts_with("--");
      subjects.insert(subject_of(is_long ? word.substr(2, word.find('=') - 2) : word.substr(1, 1)));
    }
  }
  return subjects;
}

/// Slurm sets only those variables that a new job needs, and the rest would stay as they are.
bool describes_our_own_job(std::string_view name) {
  constexpr std::array settings{"SLURM_CONF",     "SLURM_CONF_SERVER", "SLURM_JWT",
                                "SLURM_CLUSTERS", "SLURM_MPI_TYPE",    "SLURM_ACCOUNT"};
  return std::getenv("SLURM_JOB_ID") != nullptr &&
         (name.starts_with("SLURM_") || name.starts_with("SRUN_")) &&
         std::ranges::count(settings, name) == 0;
}

}  // namespace

bool would_mislead_slurm(std::string_view name, std::string_view script) {
  constexpr std::string_view for_sbatch = "SBATCH_";
  if (name.starts_with(for_sbatch)) {
    return subjects_in(script).contains(subject_of(lowercased(name.substr(for_sbatch.size()))));
  }
  return name.starts_with("SQUEUE_") || describes_our_own_job(name);
}

}  // namespace hopt
