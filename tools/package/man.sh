#!/bin/sh
# Prints the man page of the command in the arguments, from its help and that of its subcommands.
set -eu
help=$("$@" --help)
version=$("$@" --version)
{
    printf '%s\n' "$help"
    for subcommand in $(printf '%s\n' "$help" | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
        "$@" "$subcommand" --help
    done
} | awk -v date="$(date +%Y-%m-%d)" -v version="${version##* }" -f "$(dirname "$0")/man.awk"
