#include "crc/checklist.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const unsigned widths[] = {3, 32, 128};
    for (size_t i = 0; i < 2 * COUNT_OF(widths); i++) {
        char *line = text_of(data, size);
        struct list_entry entry;
        struct problem problem = {0};
        if (!parse_list_line(line, widths[i / 2], i % 2, &entry, &problem))
            expect_cause(&problem, size);
        else if (entry.name != NULL)
            expect(entry.name >= line && *entry.name != '\0' && strlen(entry.name) < size);
        free(line);
    }
    return 0;
}
