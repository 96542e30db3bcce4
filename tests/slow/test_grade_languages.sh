#!/bin/sh
# Submissions in Python and Java, with a Makefile or as one file; and those that never end.
# shellcheck source=tests/grade/lib.sh
. "$ROOT/tests/grade/lib.sh"

# A few of the cases, since Java is slow to start.
crc_grade --export few
sed -n '1p;/^0[24]/p' few/cases.tsv >rows && mv rows few/cases.tsv

if have Python python3; then
    mentions 0 "crc_pipeline.py was graded as crc_decoder.${NL}101 passed, 0 failed" \
        crc_grade "$STUDENT/crc_pipeline.py"
    mkdir -p python/syntax python/raises python/module
    echo 'def (' >python/syntax/crc_encoder.py
    echo 'print(1 // 0)' | tee python/raises/crc_encoder.py >python/raises/crc_decoder.py
    cp "$STUDENT/crc_pipeline.py" python/module/shared.py
    printf '#!/usr/bin/env python\r\nimport shared\r\n' | tee python/module/encoder.py >python/module/crc_decoder
    gives "module,100,${NL}raises,0,crash${NL}syntax,0,build" columns 1,8,9 --cases few --reports reports python
    mentions 0 "it ended with ZeroDivisionError${NL}    python3 crc_encoder.py case.in case.out 1101 4" cat reports/raises.txt
    holds test "$(grep -c SyntaxError reports/syntax.txt)" -eq 1
    crc_grade --json results.json python/raises >.out 2>.err
    gives '0 101 100' python3 -c 'import json; r = json.load(open("results.json"))
print(r["score"], len(r["tests"]), round(sum(t["max_score"] for t in r["tests"])))'
fi

# in_java FOLDER FIRST_LINE
in_java() {
    mkdir -p "$1"
    { echo "$2" && cat "$STUDENT/Pipeline.java"; } >"$1/Pipeline.java"
    for class in CrcEncoder:false CrcDecoder:true; do
        printf '%s\npublic class %s { public static void main(String[] a) throws Exception { %s } }\n' \
            "$2" "${class%:*}" "Pipeline.run(a, ${class#*:});" >"$1/${class%:*}.java"
    done
}
if have Java javac; then
    in_java java/right ''
    mentions 0 '101 passed, 0 failed' crc_grade java/right
    in_java java/package/src/hw/three "$(printf 'package hw.three; // \261\350')"
    in_java java/open ''
    sed /output.close/d "$STUDENT/Pipeline.java" >java/open/Pipeline.java
    gives "open,not-closed${NL}package," columns 1,9 --cases few java/open java/package
fi

if have Makefiles make cc; then
    for name in flags broken stale; do
        mkdir -p made/$name && cp "$STUDENT/student.h" "$STUDENT"/crc_??coder.c made/$name
    done
    cat >made/flags/Makefile <<'END'
CFLAGS = -DMISTAKES='"wording"'
all: crc_encoder crc_decoder
END
    echo 'no rule' >made/broken/Makefile
    echo 'all: crc_encoder crc_decoder' >made/stale/Makefile
    echo 'not C' >>made/stale/crc_encoder.c
    mkdir made/stale/old && cp "$BIN/crc_encoder" made/stale/old
    mkdir made/renamed && cp "$STUDENT/student.h" made/renamed
    cp "$STUDENT/crc_encoder.c" made/renamed/tx.c && cp "$STUDENT/crc_decoder.c" made/renamed/rx.c
    printf 'all:\n\tmkdir bin\n\tcc -o bin/crc_encoder tx.c\n\tcc -o bin/crc_decoder rx.c\n' >made/renamed/makefile
    gives "broken,${NL}flags,message${NL}renamed,${NL}stale,build" columns 1,9 --cases few --reports reports made
    mentions 0 'The Makefile did not make the programs' cat reports/broken.txt
    holds test "$(grep -c '^    \$ make' reports/stale.txt)" -eq 1

    # Loose sources that are named after their students, and Canvas's names for a second upload.
    printf 'case\tprogram\texpected\none\tsay\t1\n' | table say/commands.tsv
    mkdir loose canvas
    echo 'int main() { puts("1"); }' | sed '1s/^/int puts(const char *); /' | tee loose/kim.c >canvas/ann_1_7_main-1.c
    echo 'int main() { return 0; }' | tee loose/lee.c >canvas/ann_1_5_main.c
    echo '#include "crc-16.h"' >canvas/bob_2_8_say-2.c && cp loose/kim.c canvas/bob_2_9_crc-16.h
    gives "kim,100${NL}lee,0${NL}ann,100${NL}bob,100" columns 1,5 --cases say loose canvas
    cp loose/lee.c canvas/ann_1_6_first.c
    gives "ann,100${NL}bob,100" columns 1,5 --cases say canvas
    warned 'ann: Of several sources of say, main.c was graded.'
fi

# A program that never ends costs the other program nothing, and its last cases are not run.
script endless/hangs/crc_encoder "[ \$# -ne 4 ] || exec sleep 1000" 'exec crc_encoder "$@"'
script endless/long/crc_encoder "[ \${#3} -lt 80 ] || exec sleep 1000" 'exec crc_encoder "$@"'
cp "$BIN/crc_decoder" endless/hangs && cp "$BIN/crc_decoder" endless/long
gives "hangs,0,100,timeout${NL}long,79,100,timeout" columns 1,4,5,9 --reports reports endless
mentions 0 'crc_encoder 11 4, past-65535: not run
cases were not run, and count as failed' cat reports/hangs.txt
holds test "$(grep -c 'not run' reports/long.txt)" -eq 0

# An archive that unpacks to too much is refused, and the rest are graded.
mkdir bombs big && zeros 300000000 big/zeros
tar -cf - big | gzip -1 >bombs/ann.tar.gz
tar -cf bombs/bob.tar -C endless long
gives "ann,build${NL}bob," columns 1,9 --cases few bombs
warned 'ann.tar.gz: it unpacks to more than'
