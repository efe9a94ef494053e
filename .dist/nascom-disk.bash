# shellcheck shell=bash
# Completion for nascom-disk(1). The names on a disk come from the program itself.

# FILE#NAME, for a word as it was typed. The names never pass through compgen -W, which would run a $(command) in one.
_nascom_disk_picks() {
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

_nascom_disk() {
    local program=$1 word=$2 before=$3 words='' files=-f IFS=$'\n'

    case $COMP_CWORD,${COMP_WORDS[1]},$before,$word in
    *,*,*,-*) words=$("$program" --help | grep -o -e '--[a-z][a-z]*') files= ;;
    *,*,--volume,*) words=$(printf '%s\n' 0 1 {polydos,cpm}{{0..9},{A..F}}) files= ;;
    *,*,--layout,*) words=$'interleaved\nsequential' files= ;;
    *,*,--load,* | *,*,--exec,*) files= ;;
    1,*) words=$("$program" --help | awk '/^  [a-z]/ { print $1 }') files= ;;
    3,new,*) words=$("$program" --help | sed -n '/^FORMAT/{n;s/,\| or//g;p}' | tr ' ' '\n') files= ;;
    3,get,* | [3-9],rm,* | [3-9],ls,* | ??,rm,* | ??,ls,*)
        # compgen -W would run any $(command) that a name has in it.
        mapfile -t COMPREPLY < <("$program" ls -- "${COMP_WORDS[2]}" 2>/dev/null |
            start=$word awk -F '\t' 'substr($1, 1, length(ENVIRON["start"])) == ENVIRON["start"] { print $1 }')
        return
        ;;
    esac
    [[ $files == -f ]] && _nascom_disk_picks "${program%-disk}" "$word" && return
    mapfile -t COMPREPLY < <(compgen $files -W "$words" -- "$word" | sort -u)
}

complete -o filenames -F _nascom_disk nascom-disk
