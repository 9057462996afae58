# Completion of denote for fish. Where denote offers nothing, file names are completed.
function __denote_complete
    set -l current (commandline -ct)
    set -l choices (denote __complete (commandline -opc)[2..] "$current" 2>/dev/null)
    if set -q choices[1]
        printf '%s\n' $choices
    else
        __fish_complete_path "$current"
    end
end
complete -c denote -f -a '(__denote_complete)'
