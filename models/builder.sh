#!/usr/bin/env bash
# Makes builder as run/model.cairn-model, in the current folder. Run it again to resume.
# With the argument "examples" it makes only those.
set -euo pipefail
if [[ ! -d examples ]]; then
    cairn dataset make --count 80000 --seed 1 --out chosen
    mv chosen examples
fi
[[ "${1:-}" != examples ]] || exit 0
resume=()
[[ ! -e run/checkpoint.cairn-model ]] || resume=(--resume)
cairn train examples --preset builder --threads 1 --out run "${resume[@]}"
# On at the last rate, until the held-out loss is flat.
cairn train examples --resume --steps 66000 --learning-rate 0.00003 --final-rate-share 1 --threads 1 --out run
