#!/usr/bin/env bash
# Makes zelda-gan as run/model.cairn-model, in the current folder. Run it again to resume.
set -euo pipefail
resume=()
[[ ! -e run/checkpoint.cairn-model ]] || resume=(--resume)
cairn zelda train "$(dirname "$(readlink -f "$0")")/../resources/zelda" --threads 1 --out run "${resume[@]}"
