#!/bin/bash
#SBATCH --job-name=hopt-solve
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=8
#SBATCH --cpus-per-task=4
#SBATCH --time=01:05:00
#SBATCH --signal=B:USR1@120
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
read -ra launcher <<<"${HOPT_LAUNCHER:-srun --mpi=pmix}"
export SRUN_CPUS_PER_TASK=${SLURM_CPUS_PER_TASK:-1} # srun does not inherit it

# With exec, Slurm's warning reaches the launcher, which passes it on: hopt then writes its best
# schedule before the job's time runs out.
exec "${launcher[@]}" "$hopt" solve "$@"
