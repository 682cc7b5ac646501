#!/bin/bash
#SBATCH --job-name=hopt-solve
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=8
#SBATCH --cpus-per-task=4
#SBATCH --time=01:05:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --output=%x-%j.log
#SBATCH --open-mode=append
#
# One large solve on several nodes. Options before the script's name override the lines above, and
# all that follows it goes to `hopt solve`:
#
#   sbatch --nodes=8 scripts/solve.sbatch plant.json --time-limit 3600 --output best.json
#
# Load your modules first. HOPT names the program, and HOPT_LAUNCHER replaces srun.
set -u

hopt=${HOPT:-$(command -v hopt || echo build/hopt)}
version=$("$hopt" --version)
mpi=${SLURM_MPI_TYPE:-$(scontrol show config | sed -n 's/^MpiDefault *= *//p')}
if [[ $version == *"Open MPI"* ]]; then
  mpi=pmix
elif [[ ${mpi:-none} =~ none|null ]]; then # MPICH and its descendants, where the site has no default.
  if ldd "$hopt" 2>&1 | grep -q libpmix; then mpi=pmix; else mpi=pmi2; fi
fi
read -ra launcher <<<"${HOPT_LAUNCHER:-srun --mpi=$mpi}"
# Intel's mpirun is a script around this program, and the warning would kill it.
if [[ $version == *"Intel(R) MPI"* ]]; then launcher[0]=${launcher[0]/%mpirun/mpiexec.hydra}; fi

export SLURM_EXPORT_ENV=ALL SLURM_KILL_BAD_EXIT=1
cores=${SLURM_CPUS_PER_TASK:-1}
if [[ "${launcher[*]} " == *"srun "* ]]; then
  export SRUN_CPUS_PER_TASK=$cores # srun does not inherit it
else
  # mpirun starts one task on each node, which must have the cores of all its ranks.
  export OMP_NUM_THREADS=${OMP_NUM_THREADS:-$cores}
  unset SRUN_CPUS_PER_TASK SLURM_CPUS_PER_TASK SLURM_TRES_PER_TASK
fi

# After preemption or a node's failure, go on from the best schedule so far.
if ((${SLURM_RESTART_COUNT:-0} > 0)) && [[ " $* " != *" --resume "* ]]; then
  set -- "$@" --resume
fi

# With exec, Slurm's warning reaches the launcher, which passes it on: hopt then writes its best
# schedule before the job's time runs out.
exec "${launcher[@]}" "$hopt" solve "$@"
