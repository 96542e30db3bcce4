#!/bin/sh
# Part of `make lint`: a folder includes only from itself and the layers below it. Given a directory
# of object files, it also fails if any files call each other in a circle.
set -u

# From the bottom up, so the core sees no extra. Folders on one line do not see each other.
LAYERS='src/core/base
src/core/algebra
src/core/crc
src/core/block
src/core/channel
src/extra/algebra
src/extra/block
src/extra/check
src/extra/model
src/extra/repair
src/extra/study
src/extra/recover
tools/cli/os
tools/cli/base
tools/cli/parse
tools/cli/files
tools/cli/show
tools/paste
tools
tools/cli/os/extra
tools/extra/shared
tools/extra/crc tools/extra/crcsim tools/extra/crc_grade tools/extra/hamming tools/extra/parity'

includes_point_down() {
    find src include tools -name '*.[ch]' | sort | LAYERS=$LAYERS awk '
        function folder_of(path,    name) {
            if (path ~ /^include\//) {
                name = path
                gsub(/.*\/|\.h$/, "", name)
                return home[name]
            }
            while (!(path in level) && sub(/\/[^\/]*$/, "", path))
                continue
            return path
        }
        function complain(file, message) {
            print file ": " message
            failed = 1
        }
        function check(file, line,    name, beside, target, from, to) {
            split(line, name, /[<>"]/)
            beside = file
            sub(/[^\/]*$/, name[2], beside)
            if (line ~ /<codec\//)
                target = "include/" name[2]
            else if (line ~ /"/)
                target = beside in exists ? beside : ("src/" name[2]) in exists ? "src/" name[2] : "tools/" name[2]
            else if (file ~ /^tools/ && file !~ /^tools\/cli\/os\// && name[2] !~ ISO_C)
                return complain(file, "only tools/cli/os may include <" name[2] ">")
            else
                return
            from = folder_of(file)
            to = folder_of(target)
            if (!(target in exists))
                complain(file, "spell " name[2] " from src, from tools or from its own directory")
            else if (from != to && level[to] >= level[from])
                complain(file, name[2] " is in " to ", which is not below " from)
            else if (from !~ /extra/ && to ~ /extra/)
                complain(file, name[2] " is an extra, which the core may not use")
            else if (file ~ /^tools/ && target ~ /^src/)
                complain(file, name[2] " is private to the library")
        }
        BEGIN {
            ISO_C = "^(assert|ctype|errno|float|inttypes|limits|math|std[a-z]*|string|time)\\.h$"
            for (n = split(ENVIRON["LAYERS"], layers, "\n"); n > 0; n--)
                for (i = split(layers[n], folders, " "); i > 0; i--)
                    level[folders[i]] = n
            # A public header lives with the source file of its name, except for these.
            home["base"] = "src/core/base"
            home["analysis"] = "src/extra/study"
        }
        {
            exists[$0]
            files[NR] = name = $0
            if ($0 ~ /^src\// && gsub(/.*\/|\.c$/, "", name) == 2 && !(name in home && level[home[name]] < level[folder_of($0)]))
                home[name] = folder_of($0)
        }
        END {
            for (n = 1; n <= NR; n++) {
                if (!(folder_of(files[n]) in level))
                    complain(files[n], "belongs to no layer")
                while ((getline line <files[n]) > 0)
                    if (line ~ /^#include/)
                        check(files[n], line)
                close(files[n])
            }
            exit failed
        }'
}

# Prints "caller callee" for each use of a symbol. The mains are left out, since nothing calls them.
uses() {
    find src tools/*/ -name '*.c' ! -name main.c | sed 's/c$/o/' | while read -r object; do
        [ ! -f "$1/$object" ] || nm -gP "$1/$object" | sed "s|^|$object |"
    done | awk '$3 == "U" { user[++n] = $1; symbol[n] = $2; next }
        { owner[$2] = $1 }
        END { for (; n > 0; n--) if (symbol[n] in owner) print user[n], owner[symbol[n]] }'
}

includes_point_down || exit 1
[ $# -eq 0 ] || uses "$1" | tsort >/dev/null
