#!/bin/bash
#SBATCH --ntasks=64
#SBATCH --time=04:00:00
# One rank for each core. Runs go to ranks as they become free; submit again to resume.
srun --mpi=pmix takt batch instances --seeds 10 --time-limit 60 --out campaign
