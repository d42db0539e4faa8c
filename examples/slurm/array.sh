#!/bin/bash
#SBATCH --array=1-8
#SBATCH --cpus-per-task=8
#SBATCH --time=04:00:00
# No MPI: each job does every eighth run. Afterwards the same command without --shard writes the whole summary.
# The 8 is written out, so that `sbatch --array=3 array.sh` resumes the third shard alone.
takt batch instances --seeds 10 --time-limit 60 --out campaign --shard "$SLURM_ARRAY_TASK_ID/8"
