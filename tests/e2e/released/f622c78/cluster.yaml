format: hopt-cluster/1
partition: short
account: project
qos: normal
memory: 2G
modules: [openmpi]
setup: [ulimit -c 0]
launcher: mpirun
array_limit: 4
throttle: 2
runs_per_task: 1
requeues: 1
sbatch_options: [--constraint=avx2]
