#!/usr/bin/env bash
# Makes structure-gan as run/model.cairn-model, in the current folder. Run it again to resume.
# With the argument "examples" it makes only those.
set -euo pipefail
if [[ ! -d examples ]]; then
    cairn dataset make --count 40000 --seed 2 --no-leaning --out all
    # Large and airy ones: a GAN's structures come out smaller and denser than its examples.
    cairn find all --where 'blocks>=20' --where 'width>=4' --where 'height>=3.4' --where 'density<=0.4' \
        --count 40000 --out chosen >/dev/null
    mv chosen examples
fi
[[ "${1:-}" != examples ]] || exit 0
resume=()
[[ ! -e run/checkpoint.cairn-model ]] || resume=(--resume)
cairn train examples --preset standard --threads 1 --out run "${resume[@]}"
# On at the last rate, until the held-out loss is flat.
cairn train examples --resume --steps 54000 --learning-rate 0.00003 --final-rate-share 1 --threads 1 --out run
