#compdef denote
# Completion of denote for zsh. Where denote offers nothing, file names are completed.
_denote() {
    local -a choices
    choices=(${(f)"$(denote __complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
    if (( ${#choices} )); then compadd -a choices; else _files; fi
}
if [[ ${funcstack[1]} == _denote ]]; then _denote "$@"; else compdef _denote denote; fi
