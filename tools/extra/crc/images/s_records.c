/* Motorola S-records. A record holds a length, an address of 2 to 4 bytes, and its data. */
#include "records.h"

#include <inttypes.h>

enum role { UNUSED, HEADER, DATA, COUNT, END };
enum { ADDRESS_AT = 1, MAX_ADDRESS_SIZE = 4, MAX_LENGTH = 255 };

/* S0 to S9. The address of a count is the number of data records; that of an end is the start. */
static const struct {
    enum role role;
    size_t address_size;
} types[] = {{HEADER, 2}, {DATA, 2},  {DATA, 3}, {DATA, 4}, {UNUSED, 0},
             {COUNT, 2},  {COUNT, 3}, {END, 4},  {END, 3},  {END, 2}};

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static bool add_data(struct record_reader *reader, uint32_t address, size_t address_size)
{
    struct record_style *style = &reader->file->style;
    const size_t data_at = ADDRESS_AT + address_size;
    const size_t size = reader->record.size - data_at;
    if (size > 0 && !ends_by(address, size, UINT32_MAX))
        return records_refuse(reader, "the record runs past the last address, 0xffffffff");
    style->address_size = larger(style->address_size, address_size);
    return records_add_data(reader, address, reader->record.bytes + data_at, size);
}

/* Some tools make an S5 record longer for a large count, and do not write S6. */
static size_t address_size_of(const struct record *record)
{
    const size_t usual = types[record->type].address_size;
    if (types[record->type].role != COUNT)
        return usual;
    return larger(usual, smaller(record->size - ADDRESS_AT, MAX_ADDRESS_SIZE));
}

static bool read_s_records(struct image_file *file, struct problem *problem)
{
    struct record_reader reader = records_open(file, &s_record_syntax, problem);
    const struct record *record = &reader.record;
    enum role role = UNUSED;
    uint32_t count = 0;
    while (records_remain(&reader)) {
        if (!records_read(&reader))
            return false;
        role = types[record->type].role;
        const size_t address_size = address_size_of(record);
        if (role == UNUSED)
            return records_refuse(&reader, "there is no record type S%u", record->type);
        if (record->size < ADDRESS_AT + address_size ||
            (role >= COUNT && record->size > ADDRESS_AT + address_size))
            return records_refuse(&reader, "the length is wrong for an S%u record", record->type);
        const uint32_t address = load_big(record->bytes + ADDRESS_AT, address_size);

        if (role == HEADER) {
            records_keep_line(&reader);
        } else if (role == DATA) {
            count++;
            if (!add_data(&reader, address, address_size))
                return false;
        } else if (role == COUNT) {
            file->style.counted = true;
            if (address != count % (UINT64_C(1) << 8 * address_size))
                return records_refuse(
                    &reader, "the count is %" PRIu32 " data records, but there are %" PRIu32,
                    address, count);
        } else {
            file->style.start = address;
            file->style.start_size = address_size;
            return records_close(&reader);
        }
    }
    /* With no start address, srec_cat ends at the count, which shows as well that all is there. */
    return role == COUNT || records_refuse_cut(&reader);
}

static size_t address_size_for(uint64_t address)
{
    return address > 0xffffff ? 4 : address > 0xffff ? 3 : 2;
}

/* Makes it a record with no data. */
static struct record *start_record(struct record *record, enum role role, size_t address_size,
                                   uint64_t address)
{
    record->type = 0;
    while (types[record->type].role != role || types[record->type].address_size != address_size)
        record->type++;
    record->size = ADDRESS_AT + address_size;
    store_big(record->bytes + ADDRESS_AT, address_size, address);
    return record;
}

static void write_s_records(const struct image_file *file, struct output *output)
{
    const struct record_style *style = &file->style;
    const size_t address_size =
        larger(style->address_size, address_size_for(image_extent(&file->image).last));
    records_write_kept(output, style);

    struct record record;
    struct range run;
    uint32_t count = 0;
    for (size_t index = 0; image_next_run(&file->image, &index, &run);) {
        for (uint64_t address = run.first; address <= run.last; count++) {
            const size_t size =
                smaller(record_data_size(style, address, run.last), MAX_LENGTH - 1 - address_size);
            start_record(&record, DATA, address_size, address);
            image_read(&file->image, address, record.bytes + record.size, size, 0);
            record.size += size;
            record_write(output, &s_record_syntax, style, &record);
            address += size;
        }
    }
    if (style->counted)
        record_write(output, &s_record_syntax, style,
                     start_record(&record, COUNT, smaller(address_size_for(count), 3), count));
    if (style->start_size > 0)
        record_write(
            output, &s_record_syntax, style,
            start_record(&record, END, larger(style->start_size, address_size), style->start));
}

const struct image_format s_record_format = {"S-records", UINT32_MAX, read_s_records,
                                             write_s_records};
