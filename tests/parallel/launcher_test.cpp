#include "parallel/launcher.hpp"

#include <gtest/gtest.h>

namespace hopt {
namespace {

TEST(Launcher, TheSitesDefaultHoldsForAnyMpiButOpenMpi) {
  for (const char* site : {"cray_shasta", "pmix_v4", "pmi2"}) {
    EXPECT_EQ(srun_mpi_type("MPICH Version: 4.2.0", site), site);
    EXPECT_EQ(srun_mpi_type("Open MPI v4.1.4", site), "pmix");
  }
  // Which of pmi2 and pmix it is depends on the libraries of this very program.
  for (const char* none : {"", "none", "(null)"}) {
    EXPECT_TRUE(srun_mpi_type("MPICH Version: 4.2.0", none).starts_with("pmi"));
  }
}

TEST(Launcher, OnlyIntelsMpirunIsReplaced) {
  const std::string intel = "Intel(R) MPI Library 2021.17 for Linux* OS";
  EXPECT_EQ(passing_on_signals(intel, "mpirun"), "mpiexec.hydra");
  EXPECT_EQ(passing_on_signals(intel, "/opt/bin/mpirun -ppn 2"), "/opt/bin/mpiexec.hydra -ppn 2");
  EXPECT_EQ(passing_on_signals(intel, "srun --mpi=pmi2"), "srun --mpi=pmi2");
  EXPECT_EQ(passing_on_signals("Open MPI v4.1.4", "mpirun"), "mpirun");
}

}  // namespace
}  // namespace hopt
