#!/usr/bin/env bash
# Makes sequence-vae as run/model.cairn-model, in the current folder. Run it again to resume.
# With the argument "examples" it makes only those.
set -euo pipefail
if [[ ! -d examples ]]; then
    cairn dataset make --count 100000 --seed 3 --drop-grid --out all
    # Structures that are much alike would be learnt by heart.
    cairn dataset filter all --near 0.8 --out chosen
    mv chosen examples
fi
[[ "${1:-}" != examples ]] || exit 0
resume=()
[[ ! -e run/checkpoint.cairn-model ]] || resume=(--resume)
cairn train examples --preset sequence-vae --threads 1 --out run "${resume[@]}"
# On at the last rate, until the held-out loss is flat. More weight on the KL loss makes more random latents stand.
cairn train examples --resume --steps 20000 --learning-rate 0.00006 --final-rate-share 1 --kl-weight 1.2 --threads 1 --out run
