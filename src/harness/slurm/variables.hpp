// The options of a batch script, and the environment variables that would override them.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace hopt {

/// A line "#SBATCH OPTION" for each.
std::string as_directives(const std::vector<std::string>& options);

/// The last value of each option that a script sets, by one name for all its spellings and for
/// those that exclude each other: "clusters", "mem".
std::map<std::string, std::string> options_in(std::string_view script);

/// Whether one of our environment variables must be kept from Slurm's commands: it would override
/// a line of the batch `script`, hide jobs from squeue, or pass on the shape of a job that we run
/// in.
bool would_mislead_slurm(std::string_view name, std::string_view script);

}  // namespace hopt
