# shellcheck shell=bash
# Completion for nascom(1). The options, models, cards and ROMs come from the program itself.

# FILE#NAME, for a word as it was typed. The names never pass through compgen -W, which would run a $(command) in one.
_nascom_picks() {
    local program=$1 word=${2//\\/} name file
    word=${word#[\'\"]}
    file=${word%\#*}
    COMPREPLY=()
    [[ $word == *\#* ]] || return 1
    while IFS= read -r name; do
        name=$file#$name
        [[ ${name,,} != "${word,,}"* ]] || COMPREPLY+=("$name")
    done < <("$program" --picks "${file/#\~\//$HOME/}" 2>/dev/null)
    ((${#COMPREPLY[@]}))
}

_nascom() {
    local program=$1 word=$2 before=$3 words='' files=-f

    if [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    case $before in
    -m | --model | --card)
        words=$("$program" "$before" '?' 2>&1 | sed -n 's/.*expected \(.*\) or \(.*\), found.*/\1 \2/p' | tr -d ,)
        files=
        ;;
    --display) words='curses stream none' files= ;;
    --glyphs) words='auto sextant braille ascii' files= ;;
    --dots) words='auto sixel kitty off' files= ;;
    --scan-lines) words='12 14 16' files= ;;
    --speaker) words='auto drive bit2 bit5 pio' files= ;;
    --sound) words=play ;;
    --case) words='upper keep' files= ;;
    --speed) words=max files= ;;
    --ram | --clock | --boot | --baud | --date | -e | --execute) files= ;;
    --sd) words=none ;;
    --sd-folder) files=-d ;;
    --run) words='hello graphics snake clock echo banner tune colour swift words dahlia' ;;
    -r | --rom) words=$("$program" --list-roms | awk '/^Looked/ { exit } /^ / && !/missing$/ { print $1 }') ;;
    *) [[ $word != -* ]] || words=$("$program" --help | grep -o -e '--[a-z][a-z0-9-]*') files= ;;
    esac
    [[ $files == -f ]] && _nascom_picks "$program" "$word" && return
    mapfile -t COMPREPLY < <(compgen $files -W "$words" -- "$word" | sort -u)
}

complete -o filenames -F _nascom nascom
