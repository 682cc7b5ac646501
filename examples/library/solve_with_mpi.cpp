// A program that starts MPI itself, and has all its ranks solve one instance together:
//   mpirun -np 4 solve_with_mpi INSTANCE SOLUTION.json
#include <mpi.h>

#include <hopt/hopt.hpp>
#include <iostream>

namespace {

void solve_together(const char* instance_path, const char* solution_path) {
  const hopt::Instance instance = hopt::read_instance(instance_path);
  const hopt::Solution solution = hopt::solve(instance, {.time_limit = 2, .use_mpi = true});
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (rank != 0) return;
  hopt::write_solution(solution_path, instance, solution);
  std::cout << "cost " << solution.objective << " on " << solution.stats.ranks << " ranks\n";
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: solve_with_mpi INSTANCE SOLUTION.json\n";
    return 2;
  }
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  try {
    solve_together(argv[1], argv[2]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  MPI_Finalize();
}
