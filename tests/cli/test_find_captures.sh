#!/bin/sh
# From a capture to a model line, and with that line back to the frames.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

# without_check MODEL: the bare hex frames on stdin, unescaped and with the check cut out.
without_check() {
    awk -v model="$1" 'BEGIN {
        for (n = split(model, words, " "); n > 0; n--)
            if (split(words[n], pair, "=") == 2)
                key[pair[1]] = pair[2]
        slot = 2 * int(("hex" in key) ? (key["width"] + 3) / 4 : (key["width"] + 7) / 8)
    }
    {
        frame = ""
        for (i = 1; i < length($0); i += 2) {
            byte = substr($0, i, 2)
            if (byte == "7d" && ("escape" in key)) {
                i += 2
                byte = substr("23016745ab89efcd", index("0123456789abcdef", substr($0, i, 1)), 1) substr($0, i + 1, 1)
            }
            frame = frame byte
        }
        at = ("at" in key) ? 2 * key["at"] : length(frame) - 2 * key["tail"] - slot
        print substr(frame, 1, at) substr(frame, at + slot + 1)
    }'
}

rebuild() {
    without_check "$1" <frames | while read -r data; do
        crc append -m "$1" --hex "$data" | tr -d ' '
    done
}

# The fourth byte of each frame, with its lowest bit flipped.
damage() {
    awk '{ print substr($0, 1, 7) substr("1032547698badcfe", index("0123456789abcdef", substr($0, 8, 1)), 1) substr($0, 9) }'
}

rows captures.tsv | while IFS=$TAB read -r file option further _; do
    set --
    [ "$option" = - ] || set -- "$option"
    mentions 0 'Evidence: ' from "$VECTORS/captures/$file" crc find "$@"
    model=$(grep -v '^#' .out | head -n 1)
    grep -v '^0180 ' "$VECTORS/captures/$file" | crc find --show-frames "$@" >frames 2>/dev/null
    crc find --show-frames "$@" "$further" >>frames
    holds crc verify --lines --hex -m "$model" frames
    exits 1 FAILED crc verify -m "$model" --hex "$(tail -n 1 frames | damage)"
    gives "$(cat frames)" rebuild "$model"
done

found_in() {
    file=$1
    shift
    crc find "$@" <"$VECTORS/captures/$file"
}

mentions 0 "Identifier 185, 12 frames${NL}at=0 hidden=0x85f9${NL}Identifier 180, 4 frames${NL}hidden=0x80f9" \
    found_in can-hidden-id.txt
cp .out answer
gives 1 grep -c 'one length' answer
mentions 0 'Any covered word could be called the check' found_in internet.txt
mentions 0 '2 uncovered bytes at the start never changed' found_in fletcher.txt
mentions 0 'at the start and 1 at the end never changed' found_in stuffed.txt

# Each row is a kind of protocol, the options for find, the first line that it prints, and frames.
first_fit() {
    crc find "$@" 2>/dev/null | grep -v '^#' | head -n 1
}
rows protocols.tsv | while IFS=$TAB read -r _ option model frames; do
    set --
    [ "$option" = - ] || set -- "$option"
    echo "$frames" | tr '|' '\n' >frames
    gives "$model" from frames first_fit "$@"
done
