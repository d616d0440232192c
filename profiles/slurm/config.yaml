# The chunks of the simulation studies go to the queue, and the rest runs where you are.
executor: slurm
jobs: 50
latency-wait: 60
# A cluster need not keep accounts, and sacct would need them.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 10
default-resources:
  mem_mb: 1000
  runtime: 30
