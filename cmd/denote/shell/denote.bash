# Completion of denote for bash. Where denote offers nothing, file names are completed.
_denote() {
    local IFS=$'\n'
    COMPREPLY=($(denote __complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}
complete -o default -F _denote denote
