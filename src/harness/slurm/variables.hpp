#pragma once

#include <string_view>

namespace hopt {

/// Whether one of our environment variables must be kept from Slurm's commands: it would override
/// a line of the batch `script`, hide jobs from squeue, or pass on the shape of a job that we run
/// in.
bool would_mislead_slurm(std::string_view name, std::string_view script);

}  // namespace hopt
