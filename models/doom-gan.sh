#!/usr/bin/env bash
# Makes doom-gan as run/model.cairn-model, in the current folder. Run it again to resume.
set -euo pipefail
resume=()
[[ ! -e run/checkpoint.cairn-model ]] || resume=(--resume)
cairn doom train /usr/share/games/doom/{freedm,freedoom1,freedoom2}.wad --threads 1 --out run "${resume[@]}"
