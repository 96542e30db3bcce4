# shellcheck shell=bash
# Completion for all of crckit's commands. The words come from each one's own help.

_crckit_words() {
    local tool=$1 current=$2 previous=$3 name=${1##*/} help=("$1")
    if [[ $name == crc && $COMP_CWORD -gt 1 && ${COMP_WORDS[1]} != -* ]]; then
        help+=("${COMP_WORDS[1]}")
    fi
    if [[ $name == crc && ($previous == -m || $previous == --model) ]]; then
        "$tool" list | sed 's/.* name="//; s/" alias="/ /; s/[",]/ /g'
    elif [[ $current == -* ]]; then
        "${help[@]}" --help | sed -n '/^Options:/,/^$/s/^ *\(-., \)*\(--[a-z]*\).*/\2/p'
    elif [[ $COMP_CWORD -eq 1 ]]; then
        "$tool" --help | sed -n -e '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p' \
            -e '1s/.*\[encode|decode\].*/encode decode/p' -e '2,3s/.* \([a-z]*-file\) .*/\1/p'
    fi
}

_crckit() {
    local word
    COMPREPLY=()
    while read -r word; do
        COMPREPLY+=("$word")
    done < <(compgen -W "$(_crckit_words "$@" 2>/dev/null)" -- "$2")
}

complete -o default -F _crckit crc_encoder linksim crc_decoder crc8_tool hamming74 layer2_codec \
    crc16file crc15 crcsim crc crc_grade
