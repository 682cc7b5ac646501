#include "harness/slurm/variables.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <sstream>

#include "io/text.hpp"

namespace hopt {
namespace {

/// The name of an option, the same for all its spellings and for those that exclude each other.
std::string subject_of(std::string name) {
  static const std::map<std::string, std::string> others{
      {"timelimit", "time"},     {"t", "time"},          {"p", "partition"},
      {"A", "account"},          {"q", "qos"},           {"C", "constraint"},
      {"M", "clusters"},         {"e", "output"},        {"error", "output"},
      {"mem-per-cpu", "mem"},    {"mem-per-gpu", "mem"}, {"mem-per-node", "mem"},
      {"no-requeue", "requeue"}, {"cluster", "clusters"}};
  std::ranges::replace(name, '_', '-');
  const auto found = others.find(name);
  return found != others.end() ? found->second : name;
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

std::string as_directives(const std::vector<std::string>& options) {
  std::string text;
  for (const std::string& option : options) text += "#SBATCH " + option + "\n";
  return text;
}

std::map<std::string, std::string> options_in(std::string_view script) {
  std::map<std::string, std::string> options;
  std::istringstream lines{std::string(script)};
  for (std::string line; std::getline(lines, line);) {
    std::erase_if(line, [](char letter) { return letter == '"' || letter == '\''; });
    std::istringstream words(line.starts_with("#SBATCH ") ? line : "");
    for (std::string word, subject; words >> word;) {
      if (word.starts_with("--")) {
        const std::size_t equals = word.find('=');
        subject = subject_of(word.substr(2, equals - 2));
        options[subject] = equals == std::string::npos ? "" : word.substr(equals + 1);
      } else if (word.starts_with('-') && word.size() > 1) {
        subject = subject_of(word.substr(1, 1));
        options[subject] = word.substr(2);
      } else if (!subject.empty() && options[subject].empty()) {
        options[subject] = word;
      }
    }
  }
  return options;
}

bool would_mislead_slurm(std::string_view name, std::string_view script) {
  if (name.starts_with("SBATCH_") || name == "SLURM_CLUSTERS") {
    const std::string subject = subject_of(lowercased(name.substr(name.find('_') + 1)));
    // No job of ours may take the first two from outside.
    return subject == "wait" || subject == "array-inx" || options_in(script).contains(subject);
  }
  return name.starts_with("SQUEUE_") || describes_our_own_job(name);
}

}  // namespace hopt
