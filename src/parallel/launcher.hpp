// What a launcher (mpirun, srun) says of this process in its environment. No MPI call is needed.
#pragma once

#include <optional>
#include <string>

namespace hopt {

struct Launch {
  int rank = 0;
  std::optional<int> size = 1;  ///< Not every launcher tells it.

  /// MPI can start only once in a launched process and its children, and not under every launcher.
  /// So a rank alone, such as a shell under srun, goes without.
  [[nodiscard]] bool has_other_ranks() const { return size != 1; }
};

Launch this_launch();

/// Whether the launcher is known to have given all its ranks this very command line.
bool all_ranks_have_this_command();

/// The value of srun's --mpi that suits an MPI library, as mpi_library_version() names it, on a
/// cluster whose MpiDefault is `site_default`.
std::string srun_mpi_type(const std::string& library, const std::string& site_default = {});

/// A launcher's command line, in a form that passes SIGUSR1 on to the ranks.
std::string passing_on_signals(const std::string& library, std::string launcher);

/// For a process that MPI has joined to no other: if its launcher started more, each would do the
/// whole job by itself. One of them gets a warning that says how to mend that.
std::optional<std::string> unjoined_ranks_warning();

/// Empty if it is not set.
std::string text_in_environment(const char* name);
/// The number that an environment variable starts with.
std::optional<int> number_in_environment(const char* name);

}  // namespace hopt
