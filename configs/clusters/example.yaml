# Copy this, keep what your cluster needs, and pass it to `hopt submit --profile`.
# Every key but `format` is optional; docs/slurm.md describes them.
format: hopt-cluster/1
partition: compute
account: my-project
memory: 2G  # For each core.
modules: [gcc/12, openmpi/4.1, gnuplot]
launcher: srun  # hopt adds the --mpi that suits its MPI library.
array_limit: 1000
throttle: 200
sbatch_options:
  - --hint=nomultithread  # Whole cores, and one kind of node, keep times comparable.
  - --constraint=icelake
