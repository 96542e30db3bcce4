# shellcheck shell=bash
# Completion for all of crckit's commands. It runs no program, because the one being typed, such as
# ./hamming74, may be a student's own. The install appends _crckit_words, which knows the words.

# The names in the letter case that is being typed.
_crckit_models() {
    local models typed=$1 name
    models=$(_crckit_words models)
    [[ $typed != *[[:lower:]]* ]] || models=$(_crckit_words 'models in lower case')
    shopt -s nocasematch
    for name in $models; do
        [[ $name != "$typed"* ]] || echo "$typed${name:${#typed}}"
    done
}

# _crckit_choices TOOL CURRENT PREVIOUS
_crckit_choices() {
    local tool=$1 current=$2 previous=$3 command=$1 word
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $command == crc && " $(_crckit_words 'crc commands') " == *" $word "* ]]; then
            command="crc $word"
        fi
    done

    if [[ $tool == crc && $previous == -m || $previous == --model ]]; then
        _crckit_models "$current"
    elif [[ $current == -* ]]; then
        _crckit_words "$command"
    elif [[ $previous == -* && " $(_crckit_words "$command values") " == *" $previous "* ]]; then
        _crckit_words "$previous"
    elif [[ $command == 'crc show' || $command == 'crc gen' || $command == 'crc analyze' ]]; then
        _crckit_models "$current"
    elif [[ $command == "$tool" && ($COMP_CWORD -eq 1 || $previous == -*) ]]; then
        _crckit_words "$tool commands"
    fi
}

_crckit() {
    local current=$2 previous=$3 kept='' word
    # Bash usually parts --name=value into three words.
    if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
        current=''
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    elif [[ $current == --*=* ]]; then
        previous=${current%%=*} kept=${current%%=*}= current=${current#*=}
    fi

    COMPREPLY=()
    for word in $(_crckit_choices "${1##*/}" "$current" "$previous"); do
        [[ $word != "$current"* ]] || COMPREPLY+=("$kept$word")
    done
}
