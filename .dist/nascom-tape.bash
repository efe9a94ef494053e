# shellcheck shell=bash
# Completion for nascom-tape(1). The files on a tape come from the program itself.

_nascom_tape() {
    local program=$1 word=$2 before=$3 words='' files=-f IFS=$'\n' tape

    case $COMP_CWORD,$before,$word in
    *,*,-*) words=$("$program" --help | grep -o -e '--[a-z][a-z]*') files= ;;
    1,*) words=$("$program" --help | awk '/^  [a-z]/ { print $1 }') files= ;;
    *,--all,*) files=-d ;;
    *,*,*\#*)
        # Numbers alone, and not by way of compgen -W, which would run any $(command) in the tape's name.
        word=${word//\\/}
        tape=${word%\#*}
        mapfile -t COMPREPLY < <("$program" ls -- "${tape/#\~\//$HOME/}" 2>/dev/null | tape=$tape start=$word \
            awk '{ pick = ENVIRON["tape"] "#" $1 } index(pick, ENVIRON["start"]) == 1 { print pick }')
        ((${#COMPREPLY[@]})) && return
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen $files -W "$words" -- "$word" | sort -u)
}

complete -o filenames -F _nascom_tape nascom-tape
