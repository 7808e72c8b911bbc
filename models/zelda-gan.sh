#!/usr/bin/env bash
# Makes zelda-gan as run/model.cairn-model, in the current folder. Run it again to resume.
set -euo pipefail
levels="$(dirname "$(readlink -f "$0")")/../resources/zelda"
# Where they are once installed.
[[ -d "$levels" ]] || levels="${levels/%resources\/zelda/examples/zelda}"
resume=()
[[ ! -e run/checkpoint.cairn-model ]] || resume=(--resume)
cairn zelda train "$levels" --threads 1 --out run "${resume[@]}"
# On at a low rate, until the held-out loss is flat.
cairn zelda train "$levels" --resume --steps 10000 --learning-rate 0.00005 --final-rate-share 1 --threads 1 --out run
