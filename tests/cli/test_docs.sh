#!/bin/sh
# The examples of the README and the manual. The library's need an install; see tests/slow.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

for file in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    if [ "$file" != "$ROOT/docs/library.md" ] && grep -q '^```console' "$file"; then
        run_examples "$file"
    fi
done
holds cmp simulation/sweep.svg "$ROOT/docs/sweep.svg"
holds cmp simulation/designs.svg "$ROOT/docs/designs.svg"
