#!/bin/bash
# Trains in as many jobs as it takes. Before the time limit the run saves, and the job puts itself back in the queue.
#
#     sbatch --gpus=1 train.sbatch run train data --preset paper --device cuda
#
# The first argument is the run's folder. The rest go to cairn, or to $CAIRN.
#SBATCH --job-name=cairn-train
#SBATCH --cpus-per-task=8
#SBATCH --time=08:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

folder=$1
shift
if [ -e "$folder/checkpoint.cairn-model" ]; then
    set -- "$@" --resume
fi
"${CAIRN:-cairn}" "$@" --out "$folder" --threads "${SLURM_CPUS_PER_TASK:-1}" &
run=$!

out_of_time=false
trap 'out_of_time=true; kill -TERM "$run"' USR1
# Slurm sends this to the run too, when it preempts or cancels the job. The job must last until the run has saved.
trap : TERM

# A signal ends a wait early, so wait until the run is really gone.
while kill -0 "$run" 2>/dev/null; do
    wait "$run"
done
wait "$run"
status=$?

# 130 is a run that stopped on request, with steps still to go.
if $out_of_time && [ "$status" -eq 130 ]; then
    exec scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
