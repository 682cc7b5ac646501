// hopt-cbc PARENT: reads a packed PartitioningProgram from standard input, and prints a line for
// each solution that CBC finds. Only run_cbc starts it; PARENT is that process's number.
#include <sys/prctl.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string>

#include "master/cbc_child/cbc_solver.hpp"
#include "master/cbc_process.hpp"
#include "support/bytes.hpp"

namespace hopt {
namespace {

/// False if the parent has already gone.
bool tie_life_to(const std::string& parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // Slurm signals every process of a job; when we end is for the parent to decide.
  for (const int stop_signal : {SIGINT, SIGTERM, SIGUSR1}) std::signal(stop_signal, SIG_IGN);
  return std::to_string(getppid()) == parent;
}

Bytes standard_input() {
  Bytes input;
  std::array<char, 65536> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stdin)) {
    input.append(buffer.data(), count);
  }
  return input;
}

void print_columns(const std::vector<int>& columns) {
  std::string line = "\n" + std::string(cbc_solution_mark);
  for (const int column : columns) line += " " + std::to_string(column);
  std::puts(line.c_str());
  std::fflush(stdout);
}

}  // namespace
}  // namespace hopt

int main(int argc, char** argv) try {
  prctl(PR_SET_NAME, "hopt-cbc");  // Started from memory, it would be known by a number.
  if (argc != 2 || !hopt::tie_life_to(argv[1])) {
    std::fputs("hopt-cbc is a part of hopt, and only hopt can start it\n", stderr);
    return EXIT_FAILURE;
  }
  const auto program = hopt::unpack<hopt::PartitioningProgram>(hopt::standard_input());
  if (hopt::solve_with_cbc(program, hopt::print_columns)) {
    std::fwrite(hopt::cbc_proof_mark.data(), 1, hopt::cbc_proof_mark.size(), stdout);
    std::fflush(stdout);
  }
  std::_Exit(EXIT_SUCCESS);  // The parent is waiting, and nothing needs tidying.
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return EXIT_FAILURE;
}
