#!/bin/sh
# crc stamp against a cross compiler, objcopy and srecord, and the manual's check at boot, run by qemu.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

for program in arm-none-eabi-gcc srec_cat qemu-arm; do
    if ! command -v $program >/dev/null; then
        echo "skip firmware: $program is not installed"
        exit
    fi
done

# The page, with the blocks that need the cross compiler, and one that saves its linker script.
awk '/^```ld/ { print "```console\n$ cat >app.ld <<END"; script = 1; next }
    script && /^```/ { print "> END"; script = 0 }
    { sub(/^```console cross/, "```console"); print (script ? "> " : "") $0 }' \
    "$ROOT/docs/firmware.md" >firmware.md
run_examples "$PWD/firmware.md"
cp firmware/app.ld firmware/example.c firmware/crc32.c .

link() {
    arm-none-eabi-gcc -mcpu=cortex-m3 -Os -ffreestanding -nostdlib example.c "$@"
}

flatten() {
    arm-none-eabi-objcopy -O binary --gap-fill 0xff "$1" flat.bin
}

# Puts flat.bin at the address of flash, and exits with what its own flash_is_intact() returns.
boot() {
    entry=$(arm-none-eabi-nm plain.elf | awk '$3 == "flash_is_intact" { print $1 }')
    printf '%s\n' '.incbin "flat.bin"' '.balign 4' '.global _start' "_start: ldr r1, =0x$entry + 1" \
        'blx r1' 'mov r7, #1' 'svc 0' >boot.s
    arm-none-eabi-gcc -march=armv7-a -nostdlib -Wl,-Ttext=0x08000000 boot.s -o boot && qemu-arm ./boot
}

# agrees_with_peers TARGET FILE: objcopy makes of the stamped file what srec_cat makes of the plain one.
agrees_with_peers() {
    holds crc stamp --at .crc "$2" -o stamped.elf
    holds test "$(cmp -l "$2" stamped.elf | wc -l)" -le 4
    at=$("$1-objdump" -h "$2" | awk '$2 == ".crc" { print $5 }')
    "$1-objcopy" -O binary --gap-fill 0xff -R .crc --pad-to "0x$at" "$2" data.bin
    srec_cat data.bin -binary -crc32-l-e "$(wc -c <data.bin)" -o wanted.bin -binary
    "$1-objcopy" -O binary --gap-fill 0xff stamped.elf ours.bin
    holds cmp wanted.bin ours.bin
    for format in ihex srec; do
        "$1-objcopy" -O $format stamped.elf stamped.txt
        gives OK crc verify --image-format $format stamped.txt
    done
}

link -T app.ld -o plain.elf
flatten plain.elf
exits 0 '' boot
flatten firmware/app.elf
exits 1 '' boot

# Big-endian; debug data; a boot loader's offset, which draws the headers into the first segment; gaps.
sed 's/0x08000000/0x08000200/' app.ld >offset.ld
sed 's/ \*(.rodata\*) } >FLASH/ } >FLASH .rodata : ALIGN(256) { *(.rodata*) } >FLASH/' app.ld >gaps.ld
link -T app.ld -mbig-endian -g -o big.elf
link -T offset.ld -o offset.elf
link -T gaps.ld -s -o gaps.elf
for file in plain.elf big.elf offset.elf gaps.elf; do
    agrees_with_peers arm-none-eabi $file
done

# 64 bits in both byte orders, and an 8-bit processor.
for target in aarch64-linux-gnu s390x-linux-gnu avr; do
    if ! command -v $target-gcc >/dev/null; then
        echo "skip firmware: $target-gcc is not installed"
        continue
    fi
    script=gaps.ld
    [ $target != avr ] || { script=avr.ld && sed 's/0x08000000/0/; s/0x20000000/0x800100/' gaps.ld >avr.ld; }
    $target-gcc -Os -w -ffreestanding -nostdlib -static -fno-pic -fno-asynchronous-unwind-tables \
        -Wl,--build-id=none -T $script example.c -o $target.elf
    agrees_with_peers $target $target.elf
done

# Each row of the manual's table, on an image with holes, across 64 KiB, as srec_cat lays it out.
noise 70000 noise.bin
image() {
    srec_cat noise.bin -binary -exclude 100 133 -exclude 65000 65001 -offset "$@"
}
image 0x0800fff0 -o image.hex -intel
# shellcheck disable=SC2016 # the backquotes are the page's
sed -n 's/^| `\(-[^ ]*\)\([^`]*\)` | `-m \(.*\)` |$/\1|\2|\3/p' "$ROOT/docs/firmware.md" | tr -d "'" >filters
holds test "$(wc -l <filters)" -eq 11
while IFS='|' read -r filter more model; do
    # shellcheck disable=SC2086 # the filter's further words
    srec_cat image.hex -intel -fill 0xff 0x0800fff0 0x08022000 "$filter" 0x08022000 $more -o wanted.hex -intel
    holds crc stamp -m "$model" --at 0x08022000 image.hex -o ours.hex
    holds srec_cmp ours.hex -intel wanted.hex -intel
done <filters

# Each kind of address, count and end record. Both peers must read what we write.
while read -r base format options; do
    # shellcheck disable=SC2086 # several options
    image "$base" -o image.txt "$format" $options
    end=$((base + 70000))
    srec_cat image.txt "$format" -fill 0xff "$base" $end -crc32-l-e $end -offset -$((base)) -o wanted.bin -binary
    holds crc stamp image.txt -o ours.txt
    gives '' sh -c "srec_cat ours.txt $format -offset -$((base)) -o ours.bin -binary 2>&1"
    holds cmp ours.bin wanted.bin
    holds arm-none-eabi-objcopy -I "$([ "$format" = -intel ] && echo ihex || echo srec)" -O binary ours.txt ours.bin
    holds cmp ours.bin wanted.bin
done <<END
0x1fff1 -intel -address-length=3 -execution-start-address 0x20000
0x0800fff1 -intel -obs 255 -line-termination=crlf
0xfffe0000 -intel -execution-start-address 0xfffe0001
0 -motorola -execution-start-address 4
0xfeee90 -motorola -obs 1 -execution-start-address 0xfeee90
0xfffe0000 -motorola -obs 250 -execution-start-address 0xfffe0001
END
