#!/bin/sh
# Prints the bash completion, with the words that the tools themselves give. Arguments: the
# directory of the tools, and their names. EMULATOR runs a cross build.
set -eu
bin=$1
shift

run() {
    program=$1
    shift
    # shellcheck disable=SC2086 # the emulator may come with arguments
    ${EMULATOR:-} "$bin/$program" "$@" </dev/null
}

# entry KEY: the words on stdin.
entry() {
    echo "    '$1') echo '$(xargs)' ;;"
}

commands() {
    run "$1" --help | sed -n -e '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p' \
        -e '1s/.*encode|decode.*/encode decode/p' -e '2,3s/.* \([a-z]*-file\) .*/\1/p' \
        -e '2s/.* distance .*/distance/p'
}

# All the options of a command, and those that take a value.
options() {
    table=$(run "$@" --help | sed -n '/^Options:/,/^$/p')
    echo "$table" | sed -n 's/^ *\(-., \)*\(--[a-z0-9-]*\).*/\2/p' | entry "$*"
    echo "$table" | sed -n 's/^ *\(\(-.\), \)*\(--[a-z0-9-]*\) [^ ].*/\2 \3/p' | entry "$* values"
}

# values COMMAND OPTION: a refusal lists what the option takes.
values() {
    run crc "$1" "$2" '?' 2>&1 | sed -n "s/.* takes \(.*\), not .*/\1/p" | sed 's/,//g; s/ or / /' |
        entry "$2"
}

cat "$(dirname "$0")/completion.bash"
# shellcheck disable=SC2016 # for bash to expand
printf '\n_crckit_words() {\n    case $1 in\n'
for tool in "$@"; do
    options "$tool"
    commands "$tool" | entry "$tool commands"
done
for command in $(commands crc); do
    options crc "$command"
done
values sum --format
values sum --order
values sum --image-format
values gen --table
models=$(run crc list | sed 's/.* name="//; s/" alias="/ /; s/[",]/ /g')
echo "$models" | entry models
echo "$models" | awk '{ print tolower($0) }' | entry 'models in lower case'
printf '    esac\n}\n\ncomplete -o default -F _crckit %s\n' "$*"
