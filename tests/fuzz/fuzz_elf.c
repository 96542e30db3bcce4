#include "extra/crc/images/elf.h"
#include "image.h"

/* Reading a file and looking up names stay within it, and change nothing. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"crc", ".crc", ".bss", "twice", "load", "other"};
    struct image_file file;
    const bool good = parse_image(&file, &elf_format, data, size);
    for (size_t i = 0; good && i < COUNT_OF(names); i++) {
        struct elf_place place;
        struct problem problem = {0};
        if (!elf_find(&file, names[i], &place, &problem) ||
            !image_file_reserve(&file, (struct range){place.address, place.address}, 0, &problem))
            expect_cause(&problem, size);
    }
    expect(memcmp(file.bytes, data, size) == 0);
    image_file_free(&file);
    return 0;
}
