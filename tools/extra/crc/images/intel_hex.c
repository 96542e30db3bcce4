/* Intel HEX. A record holds a length, a 16-bit offset, a type and its data. The last address record
 * gives the base to which the offsets are added. */
#include "records.h"

enum record_type { DATA, END, SEGMENT_ADDRESS, SEGMENT_START, LINEAR_ADDRESS, LINEAR_START, TYPES };
enum { OFFSET_AT = 1, TYPE_AT = 3, DATA_AT = 4, LAST_OFFSET = 0xffff, LAST_SEGMENTED = 0xfffff };

/* Data that runs off the end of the window goes on at its start. The window is the 64 KiB of a
 * segment, or else all 32 bits. */
static bool add_data(struct record_reader *reader, uint64_t base, struct range window)
{
    const uint8_t *data = reader->record.bytes + DATA_AT;
    const size_t size = reader->record.size - DATA_AT;
    const uint64_t address = base + load_big(reader->record.bytes + OFFSET_AT, 2);
    if (size == 0 || ends_by(address, size, window.last))
        return records_add_data(reader, address, data, size);
    const size_t inside = (size_t)(window.last - address) + 1;
    return records_add_data(reader, address, data, inside) &&
           records_add_data(reader, window.first, data + inside, size - inside);
}

static bool check_type(struct record_reader *reader)
{
    static const size_t data_sizes[TYPES] = {
        [SEGMENT_ADDRESS] = 2, [SEGMENT_START] = 4, [LINEAR_ADDRESS] = 2, [LINEAR_START] = 4};
    const unsigned type = reader->record.bytes[TYPE_AT];
    const size_t size = reader->record.size - DATA_AT;
    if (type >= TYPES)
        return records_refuse(reader, "Intel HEX has no record type %02X", type);
    if (type != DATA && size != data_sizes[type])
        return records_refuse(reader, "a record of type %02X holds %zu bytes of data, not %zu",
                              type, data_sizes[type], size);
    return true;
}

/* Intel's specification does not say how a segment base and a linear base combine. srec_cat takes
 * the later one, as we do, and objcopy adds the two. They agree while the earlier one is zero. */
static void warn_of_two_bases(const struct record_reader *reader)
{
    struct problem *warning = &reader->file->warning;
    if (warning->message[0] == '\0')
        refuse(warning, 0,
               "line %zu: address records of both types, 02 and 04, apply to this data. The later "
               "one was used, as srec_cat does, but objcopy adds the two: check the addresses",
               reader->line);
}

static bool read_intel_hex(struct image_file *file, struct problem *problem)
{
    const struct range everywhere = {0, UINT32_MAX};
    struct record_reader reader = records_open(file, &intel_hex_syntax, problem);
    struct range window = everywhere;
    uint64_t base = 0;
    uint64_t segment_base = 0;
    uint64_t linear_base = 0;
    while (records_remain(&reader)) {
        if (!records_read(&reader) || !check_type(&reader))
            return false;
        switch (reader.record.bytes[TYPE_AT]) {
        case DATA:
            if (base != segment_base + linear_base)
                warn_of_two_bases(&reader);
            if (!add_data(&reader, base, window))
                return false;
            break;
        case SEGMENT_ADDRESS:
            base = segment_base = (uint64_t)load_big(reader.record.bytes + DATA_AT, 2) << 4;
            window = (struct range){base, base + LAST_OFFSET};
            file->style.segmented = true;
            break;
        case LINEAR_ADDRESS:
            base = linear_base = (uint64_t)load_big(reader.record.bytes + DATA_AT, 2) << 16;
            window = everywhere;
            file->style.linear = true;
            break;
        case END: /* in 8-bit files, its offset is the start address */
            records_keep_line(&reader);
            return records_close(&reader);
        default:
            records_keep_line(&reader);
        }
    }
    return records_refuse_cut(&reader);
}

static void write_address(struct output *output, const struct record_style *style, uint64_t base,
                          bool segmented)
{
    struct record record = {.size = DATA_AT + 2};
    record.bytes[TYPE_AT] = segmented ? SEGMENT_ADDRESS : LINEAR_ADDRESS;
    store_big(record.bytes + DATA_AT, 2, base >> (segmented ? 4 : 16));
    record_write(output, &intel_hex_syntax, style, &record);
}

/* No record crosses a multiple of 64 KiB, since readers differ on what that means. */
static void write_intel_hex(const struct image_file *file, struct output *output)
{
    const struct record_style *style = &file->style;
    const uint64_t highest = image_extent(&file->image).last;
    const bool segmented = style->segmented && !style->linear && highest <= LAST_SEGMENTED;
    const bool states_base = style->segmented || style->linear || highest > LAST_OFFSET;
    uint64_t base = states_base ? UINT64_MAX : 0;

    struct record record = {.bytes[TYPE_AT] = DATA};
    struct range run;
    for (size_t index = 0; image_next_run(&file->image, &index, &run);) {
        for (uint64_t address = run.first, size; address <= run.last; address += size) {
            const uint64_t offset = address & LAST_OFFSET;
            if (base != address - offset) {
                base = address - offset;
                write_address(output, style, base, segmented);
            }
            size = record_data_size(style, address, run.last);
            size = smaller((size_t)size, (size_t)(LAST_OFFSET + 1 - offset));
            record.size = DATA_AT + (size_t)size;
            store_big(record.bytes + OFFSET_AT, 2, offset);
            image_read(&file->image, address, record.bytes + DATA_AT, (size_t)size, 0);
            record_write(output, &intel_hex_syntax, style, &record);
        }
    }
    records_write_kept(output, style);
}

const struct image_format intel_hex_format = {"Intel HEX", UINT32_MAX, read_intel_hex,
                                              write_intel_hex};
