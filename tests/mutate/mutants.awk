# Reads C files and prints one mutant of each line that has one, in an order that `seed` decides:
#     NUMBER:FILE:LINE:the changed line
# clang-format puts spaces around every binary operator, so plain text is enough to find them.

# Park and Miller's generator, because rand() differs from one awk to another.
function random_below(bound) {
    state = state * 48271 % 2147483647
    return state % bound
}

function blanks(count) {
    return sprintf("%" count "s", "")
}

# The line with its comments, strings and characters blanked out.
function code_of(line,    size) {
    if (in_comment)
        line = "/*" substr(line, 3)
    in_comment = 0
    while (match(line, /\/[*\/]|"([^"\\]|\\.)*"|'([^'\\]|\\.)*'/)) {
        size = RLENGTH
        if (substr(line, RSTART, 1) == "/") {
            size = index(substr(line, RSTART), "*/") + 1
            in_comment = size == 1 && substr(line, RSTART, 2) == "/*"
            if (size == 1)
                size = length(line) - RSTART + 1
        }
        line = substr(line, 1, RSTART - 1) blanks(size) substr(line, RSTART + size)
    }
    return line
}

function offer(at, size, text) {
    choices[count++] = substr($0, 1, at - 1) text substr($0, at + size)
}

BEGIN {
    state = seed * 7919 % 2147483646 + 1
    n = split("+ - - + * + / * % / < <= <= < > >= >= > == != != == && || || && << >> >> << " \
              "& | | & ^ | += -= -= += ^= |= |= &= &= |=", pairs, " ")
    for (i = 1; i < n; i += 2)
        other[pairs[i]] = pairs[i + 1]
    other["true"] = "false"
    other["false"] = "true"
}

{
    code = code_of($0)
    if (code ~ /^ *#/)
        next
    count = 0
    for (at = 1; match(substr(code, at), /[A-Za-z0-9_.]+|[-+*\/%<>=!&|^]+/); at += RLENGTH) {
        at += RSTART - 1
        token = substr(code, at, RLENGTH)
        spaced = substr(code " ", at - 1, RLENGTH + 2) == " " token " "
        if (token in other && (spaced || token ~ /^[a-z]/))
            offer(at, RLENGTH, other[token])
        else if (token ~ /^(0|[1-9][0-9]*)$/)
            offer(at, RLENGTH, token + 1)
        else if (token ~ /^0x[0-9a-fA-F]+$/)
            offer(at, RLENGTH, "(" token " >> 1)")
        else if (token == "!")
            offer(at, RLENGTH, "")
    }
    if (count > 0)
        mutants[total++] = FILENAME ":" FNR ":" choices[random_below(count)]
}

END {
    for (; total > 0; total--) {
        i = random_below(total)
        print ++number ":" mutants[i]
        mutants[i] = mutants[total - 1]
    }
}
