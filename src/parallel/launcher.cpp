#include "parallel/launcher.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <charconv>
#include <cstdlib>
#include <cstring>

#include "parallel/ranks.hpp"

namespace hopt {
namespace {

/// `srun --pty` gives a terminal to its first task alone, so the others will not start hopt.
bool in_interactive_step() {
  return std::getenv("SLURM_PTY_PORT") != nullptr && isatty(STDIN_FILENO) != 0;
}

Launch slurm_step() {
  return {number_in_environment("SLURM_PROCID").value_or(0),
          number_in_environment("SLURM_STEP_NUM_TASKS").value_or(1)};
}

}  // namespace

std::optional<int> number_in_environment(const char* name) {
  const char* text = std::getenv(name);
  int number = 0;
  if (text == nullptr ||
      std::from_chars(text, text + std::strlen(text), number).ec != std::errc()) {
    return std::nullopt;
  }
  return number;
}

Launch this_launch() {
  // An mpirun inside a step of Slurm leaves the step's variables in place, so its own come first.
  if (const auto rank = number_in_environment("OMPI_COMM_WORLD_RANK")) {
    return {*rank, number_in_environment("OMPI_COMM_WORLD_SIZE")};
  }
  if (const auto rank = number_in_environment("PMI_ID")) return {*rank, std::nullopt};  // Hydra's.
  if (in_interactive_step()) return {};
  if (const auto rank = number_in_environment("PMI_RANK")) {
    return {*rank, number_in_environment("PMI_SIZE")};
  }
  if (const auto rank = number_in_environment("PMIX_RANK")) {
    return {*rank, number_in_environment("SLURM_STEP_NUM_TASKS")};
  }
  return {};
}

std::string srun_mpi_type() {
  // The others descend from MPICH.
  return mpi_library_version().starts_with("Open MPI") ? "pmix" : "pmi2";
}

std::optional<std::string> unjoined_ranks_warning() {
  const Launch launch = this_launch().has_other_ranks() ? this_launch() : slurm_step();
  const int speaker = launch.size ? 0 : 1;  // Of an unknown size, only a second rank is proof.
  if (!launch.has_other_ranks() || launch.rank != speaker || in_interactive_step())
    return std::nullopt;
  return fmt::format(
      "{} tasks were started, but MPI ({}) has not joined them, so each works alone; use "
      "'srun --mpi={}' or the mpirun that came with that MPI",
      launch.size ? std::to_string(*launch.size) : "several", mpi_library_version(),
      srun_mpi_type());
}

}  // namespace hopt
