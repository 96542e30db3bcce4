# shellcheck shell=sh
# shellcheck disable=SC2154 # lib.sh sets status
# Runs the code from crc gen, for each model in the file `models`. The programs and benches here
# are written from the manual and share nothing with --test. Each prints two CRCs for each model,
# which must be what crc sum gives: that of 123456789, and that of the file `data`.

# prepare SIZE: `data` gets every byte value, and then so many random bytes.
prepare() {
    noise "$1" random
    unhex "$(awk 'BEGIN { for (i = 0; i < 256; i++) printf "%02x", i * 167 % 256 }')" | cat - random >data
    SIZE=$((256 + $1))
    DATA=$(hex data)
    while IFS= read -r model; do
        crc sum -m "$model" --text 123456789
        crc sum -m "$model" <data | cut -d ' ' -f 1
        crc show -m "$model" | sed -n 's/^model: width=\([0-9]*\) .* refin=\([a-z]*\) .*/\1 \2/p' >&3
    done <models 3>shapes | without_zeros >expected
    holds test "$(wc -l <expected)" -eq $((2 * $(wc -l <shapes)))
}

without_zeros() {
    sed 's/^0*\(.\)/\1/'
}

# installed PROGRAM: if not, says that its tests are skipped.
installed() {
    command -v "$1" >/dev/null && return
    echo "skip the generated code that needs $1, which is not installed"
    return 1
}

# generate OPTION...: the code for all models, named m1, m2 and so on.
generate() {
    count=0
    while IFS= read -r model; do
        crc gen -m "$model" --name m$((count += 1)) "$@"
    done <models
}

# agrees WHAT COMMAND...: it prints the expected CRCs.
agrees() {
    what=$1
    shift
    capture "$@"
    tr -d '\r' <.out | without_zeros | diff expected - >.why && [ "$status" -eq 0 ]
    verdict $? "$what"
}

compile_c() {
    # shellcheck disable=SC2086 # CC may come with arguments
    holds ${CC:-cc} -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -o "$1$EXE" "$1.c"
}

# run_c TABLE
run_c() {
    {
        generate --table "$1"
        echo '#include <stdio.h>'
        echo "static const unsigned char data[] = {$(echo "$DATA" | sed 's/../0x&,/g')};"
        echo 'int main(void) {'
        awk -v size="$SIZE" '
            function show(m, bytes, size,    value) {
                value = m "_final(" m "_update(" m "_update(" m "_init(), " bytes ", 4), &" bytes "[4], " size - 4 "))"
                if ($1 > 64)
                    print "show(" value ".high, " value ".low);"
                else
                    print "show(0, " value ");"
            }
            BEGIN { print "#define show(high, low) for (int i = 0; i < 32; i++) printf(\"%x%s\", \\"
                    print "(unsigned)((i < 16 ? (uint64_t)high : (uint64_t)low) >> (60 - i % 16 * 4) & 15), i < 31 ? \"\" : \"\\n\")" }
            { show("m" NR, "\"123456789\"", 9); show("m" NR, "data", size) }' shapes
        echo 'return 0; }'
    } >all.c
    compile_c all
    # shellcheck disable=SC2086 # the emulator may come with arguments
    agrees "C with a table of $1" $EMULATOR "./all$EXE"
}

# run_python TABLE
run_python() {
    {
        generate --language python --table "$1"
        echo "data = bytes.fromhex('$DATA')"
        awk '{ m = "m" NR
               print "print(\"%x\" % " m "(b\"123456789\"))"
               print "print(\"%x\" % " m "_final(" m "_update(" m "_update(" m "_init(), data[:5]), data[5:])))" }' shapes
    } >all.py
    agrees "Python with a table of $1" python3 all.py
}

# For a data width that divides 8 or is a multiple of it, prints what each clock takes: rst, valid,
# one_byte, the data for refin and the data otherwise, in binary. A line "show" asks for the CRC.
# A pause in the middle of each message must change nothing.
clocks() {
    printf '313233343536373839\n%s\n' "$DATA" | awk -v width="$1" '
        function reversed(text,    i, result) {
            for (i = length(text); i > 0; i--)
                result = result substr(text, i, 1)
            return result
        }
        function padded(text) {
            while (length(text) < width)
                text = text "1"
            return text
        }
        {
            high_first = low_first = ""
            for (i = 1; i < length($0); i += 2) {
                value = 16 * index("123456789abcdef", substr($0, i, 1)) + index("123456789abcdef", substr($0, i + 1, 1))
                for (byte = ""; length(byte) < 8; value = int(value / 2))
                    byte = byte value % 2
                low_first = low_first byte
                high_first = high_first reversed(byte)
            }
            print 1, 1, 0, padded(""), padded("")
            for (at = 1; at <= length(low_first); at += count) {
                count = length(low_first) - at + 1 < width ? 8 : width
                print 0, 1, count < width, reversed(padded(substr(low_first, at, count))), padded(substr(high_first, at, count))
                if (at == 1)
                    print 0, 0, 1, padded(""), padded("")
            }
            print "show"
        }'
}

# The benches print all first CRCs, then all second ones.
in_model_order() {
    "$@" >simulated || return
    awk '{ line[NR] = $0 } END { for (i = 1; 2 * i <= NR; i++) print line[i] "\n" line[i + NR / 2] }' simulated
}

# run_verilog DATA_WIDTH
run_verilog() {
    {
        generate --language verilog --data-width "$1"
        echo "module bench; reg clk = 0, rst, valid, one_byte; reg [$1 - 1:0] refin_true, refin_false;"
        awk -v width="$1" '{
            printf "wire [%d:0] out%d; m%d u%d (.clk(clk), .rst(rst), .valid(valid), %s.data(refin_%s), .crc_out(out%d));\n",
                $1 - 1, NR, NR, NR, (width > 8 ? ".one_byte(one_byte), " : ""), $2, NR }' shapes
        echo 'task show; begin'
        awk '{ print "$display(\"%h\", out" NR ");" }' shapes
        echo 'end endtask initial begin'
        clocks "$1" | awk -v width="$1" '$1 == "show" { print "show;"; next }
            { print "{rst, valid, one_byte, refin_true, refin_false} = " 3 + 2 * width "\047b" $1 $2 $3 $4 $5 "; #1 clk = 1; #1 clk = 0;" }'
        echo 'end endmodule'
    } >all.v
    gives '' sh -c 'iverilog -g2001 -Wall -o all.vvp all.v 2>&1'
    agrees "Verilog at $1 bits" in_model_order vvp -n all.vvp
}

# run_vhdl DATA_WIDTH
run_vhdl() {
    {
        generate --language vhdl --data-width "$1"
        echo 'library ieee; use ieee.std_logic_1164.all; use std.textio.all; entity bench is end;'
        echo "architecture a of bench is signal clk, rst, valid, one_byte : std_logic := '0';"
        echo "signal refin_true, refin_false : std_logic_vector($1 - 1 downto 0);"
        awk '{ print "signal out" NR " : std_logic_vector(" $1 - 1 " downto 0);" }' shapes
        echo begin
        awk -v width="$1" '{
            printf "u%d : entity work.m%d port map (clk => clk, rst => rst, valid => valid, %sdata => refin_%s, crc_out => out%d);\n",
                NR, NR, (width > 8 ? "one_byte => one_byte, " : ""), $2, NR }' shapes
        echo 'process variable text : line; procedure show is begin'
        awk '{ print "swrite(text, to_hstring(out" NR ")); writeline(output, text);" }' shapes
        echo 'end; procedure clock(r, v, o : std_logic; t, f : std_logic_vector) is begin'
        echo 'rst <= r; valid <= v; one_byte <= o; refin_true <= t; refin_false <= f;'
        echo "wait for 1 ns; clk <= '1'; wait for 1 ns; clk <= '0'; end; begin"
        clocks "$1" | sed "s/^show/show;/; s/^\(.\) \(.\) \(.\) \(.*\) \(.*\)/clock('\1', '\2', '\3', \"\4\", \"\5\");/"
        echo 'wait; end process; end;'
    } >all.vhd
    agrees "VHDL at $1 bits" in_model_order sh -c 'ghdl -c --std=08 -Werror all.vhd -r bench >upper && tr A-F a-f <upper'
}
