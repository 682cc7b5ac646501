#include "parallel/launcher.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "parallel/ranks.hpp"

namespace hopt {
namespace {

/// `srun --pty` gives a terminal to its first task alone. If that task takes its commands from
/// there, the others will not start hopt; if it was given a program or a script, they will.
bool in_interactive_step() {
  if (std::getenv("SLURM_PTY_PORT") == nullptr) return false;
  const pid_t task = number_in_environment("SLURM_TASK_PID").value_or(-1);
  const std::filesystem::path about = fmt::format("/proc/{}", task);
  std::error_code error;
  const std::string input = std::filesystem::read_symlink(about / "fd/0", error);
  if (error) return isatty(STDIN_FILENO) != 0;  // A container may hide the task.
  if (!input.starts_with("/dev/pts/")) return false;
  // A shell at its prompt gives most commands a process group of their own.
  if (getpgid(task) != getpgrp()) return true;
  std::ifstream words(about / "cmdline");
  std::string word;
  std::getline(words, word, '\0');
  while (std::getline(words, word, '\0')) {
    if (!word.starts_with('-')) return false;
  }
  return true;
}

bool has_loaded_pmix() {
  std::ifstream maps("/proc/self/maps");
  for (std::string line; std::getline(maps, line);) {
    if (line.find("/libpmix.so") != std::string::npos) return true;
  }
  return false;
}

Launch slurm_step() {
  return {number_in_environment("SLURM_PROCID").value_or(0),
          number_in_environment("SLURM_STEP_NUM_TASKS").value_or(1)};
}

}  // namespace

std::string text_in_environment(const char* name) {
  const char* text = std::getenv(name);
  return text != nullptr ? text : "";
}

std::optional<int> number_in_environment(const char* name) {
  const std::string text = text_in_environment(name);
  int number = 0;
  const auto read = std::from_chars(text.data(), text.data() + text.size(), number);
  return read.ec == std::errc() ? std::optional(number) : std::nullopt;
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

bool all_ranks_have_this_command() {
  const char* program = std::getenv("OMPI_COMMAND");  // Other launchers do not tell.
  return program != nullptr && number_in_environment("OMPI_NUM_APP_CTX").value_or(1) == 1 &&
         std::filesystem::path(program).filename() == program_invocation_short_name;
}

std::string srun_mpi_type(const std::string& library, const std::string& site_default) {
  if (library.starts_with("Open MPI")) return "pmix";
  if (!site_default.empty() && site_default != "none" && site_default != "(null)")
    return site_default;
  return has_loaded_pmix() ? "pmix" : "pmi2";  // The others descend from MPICH.
}

std::string passing_on_signals(const std::string& library, std::string launcher) {
  // Intel's mpirun is a script around this program, and the signal would kill it.
  constexpr std::string_view script = "mpirun";
  const std::size_t at = (launcher + " ").find("mpirun ");
  if (!library.starts_with("Intel") || at == std::string::npos) return launcher;
  return launcher.replace(at, script.size(), "mpiexec.hydra");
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
      srun_mpi_type(mpi_library_version()));
}

}  // namespace hopt
