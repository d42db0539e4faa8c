#!/bin/bash
#SBATCH --array=1-8
#SBATCH --cpus-per-task=8
#SBATCH --time=04:00:00
# No MPI: each job does every eighth run. Afterwards the same command without --shard writes the whole summary.
takt batch instances --seeds 10 --time-limit 60 --out campaign --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT"
