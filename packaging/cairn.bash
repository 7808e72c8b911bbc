# Bash completion for cairn. It reads the program's own help, so it knows every command and option.
_cairn() {
    local current="${COMP_WORDS[COMP_CWORD]}" previous="${COMP_WORDS[COMP_CWORD - 1]}"
    local command=("${COMP_WORDS[0]}") help words next=1
    while help="$("${command[@]}" --help 2>/dev/null)" && [[ "$help" == *Subcommands:* ]] && ((next < COMP_CWORD)); do
        command+=("${COMP_WORDS[next++]}")
    done
    if [[ "$current" == -* ]]; then
        words="$(grep -oE '^  [^ ]+' <<<"$help" | grep -oE -- '--[a-z-]+')"
    elif [[ "$help" == *Subcommands:* ]]; then
        words="$(sed -nE '/^Subcommands:/,$ s/^  ([a-z-]+) .*/\1/p' <<<"$help")"
    elif [[ "$previous" == --model || "$previous" == --from ]]; then
        words="$("${command[0]}" models 2>/dev/null | awk 'NR > 1 { print $1 }')"
    elif [[ "$previous" =~ ^--[a-z-]+$ ]]; then
        words="$(sed -nE "s/^  $previous TEXT:\{([^}]*)\}.*/\1/p" <<<"$help" | tr , ' ')"
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$current")
}
complete -o default -F _cairn cairn
