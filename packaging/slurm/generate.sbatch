#!/bin/bash
# Spreads one run of a generate command over a job array. The levels are those of a single run with the same seed.
#
#     sbatch --array=0-99 generate.sbatch 1000 generate --seed 7 --out levels
#
# The first argument is the number of levels for each task. The rest go to cairn, or to $CAIRN.
#SBATCH --job-name=cairn-generate
#SBATCH --array=0-9
#SBATCH --time=01:00:00
set -eu

count=$1
shift
exec "${CAIRN:-cairn}" "$@" --first $((SLURM_ARRAY_TASK_ID * count)) --count "$count" \
    --threads "${SLURM_CPUS_PER_TASK:-1}"
