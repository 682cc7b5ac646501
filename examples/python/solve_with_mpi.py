"""All ranks solve one plant together: mpirun -np 4 python solve_with_mpi.py INSTANCE OUTPUT"""

import sys

from mpi4py import MPI

import hopt

plant = hopt.read_instance(sys.argv[1])
solution = hopt.solve(plant, time_limit=2, use_mpi=True)
if MPI.COMM_WORLD.rank == 0:
    hopt.write_solution(sys.argv[2], plant, solution)
    print(f"cost {solution.objective} on {solution.stats.ranks} ranks")
