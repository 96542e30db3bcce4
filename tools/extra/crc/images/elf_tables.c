#include "elf_tables.h"

#include <string.h>

enum { EI_CLASS = 4, EI_DATA = 5, EI_NIDENT = 16, MAX_SEGMENTS = 1024 };

static const size_t header_sizes[] = {52, 64};
static const size_t segment_sizes[] = {32, 56};
static const size_t section_sizes[] = {40, 64};
static const size_t symbol_sizes[] = {16, 24};

uint64_t elf_get(const struct elf *elf, const uint8_t *structure, struct elf_field field)
{
    const uint8_t *bytes = structure + field.offset[elf->wide];
    const size_t size = field.size[elf->wide];
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | bytes[elf->big_endian ? i : size - 1 - i];
    return value;
}

const uint8_t *elf_entry(struct elf_table table, uint64_t index)
{
    return index < table.count ? table.first + index * table.stride : NULL;
}

static bool in_file(const struct elf *elf, uint64_t offset, uint64_t size)
{
    return size == 0 || ends_by(offset, size, elf->file->size - 1);
}

static bool refuse_cut(const char *part, struct problem *problem)
{
    return refuse(problem, 0, "the ELF file is cut short: %s runs past its end", part);
}

static bool open_table(const struct elf *elf, struct elf_table *table, uint64_t offset,
                       uint64_t count)
{
    if (count > elf->file->size || !in_file(elf, offset, count * table->stride))
        return false;
    table->first = count > 0 ? elf->file->bytes + offset : NULL;
    table->count = (size_t)count;
    return true;
}

bool elf_has_contents(const struct elf *elf, const uint8_t *section)
{
    return elf_get(elf, section, sh_type) != SHT_NULL &&
           elf_get(elf, section, sh_type) != SHT_NOBITS;
}

static bool open_segments(struct elf *elf, struct problem *problem)
{
    const uint8_t *header = elf->file->bytes;
    const uint64_t count = elf_get(elf, header, e_phnum);
    elf->segments.stride = (size_t)elf_get(elf, header, e_phentsize);
    if (count == 0)
        return refuse(problem, 0, "the ELF file has no segments to load: link it first");
    if (count > MAX_SEGMENTS)
        return refuse(problem, 0, "the ELF file has more than the limit of %d segments",
                      MAX_SEGMENTS);
    if (elf->segments.stride < segment_sizes[elf->wide])
        return refuse(problem, 0, "the ELF file's program headers have the wrong size");
    if (!open_table(elf, &elf->segments, elf_get(elf, header, e_phoff), count))
        return refuse_cut("the table of segments", problem);
    if (elf->segments.first == header + elf->header_size)
        elf->header_size += elf->segments.count * elf->segments.stride;

    size_t loaded = 0;
    bool placed = false;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *segment = elf_entry(elf->segments, i);
        if (elf_get(elf, segment, p_type) != PT_LOAD)
            continue;
        if (!in_file(elf, elf_get(elf, segment, p_offset), elf_get(elf, segment, p_filesz)))
            return refuse_cut("a segment", problem);
        if (elf_get(elf, segment, p_filesz) > elf_get(elf, segment, p_memsz))
            return refuse(problem, 0, "ELF segment %zu is larger in the file than in memory", i);
        loaded += elf_get(elf, segment, p_memsz) > 0;
        placed = placed || elf_get(elf, segment, p_paddr) != 0;
    }
    /* Some linkers leave every physical address zero. */
    elf->load_address = placed || loaded == 1 ? p_paddr : p_vaddr;
    return true;
}

static bool open_sections(struct elf *elf, struct problem *problem)
{
    const uint8_t *header = elf->file->bytes;
    const uint64_t offset = elf_get(elf, header, e_shoff);
    uint64_t count = elf_get(elf, header, e_shnum);
    elf->sections.stride = (size_t)elf_get(elf, header, e_shentsize);
    if (offset == 0)
        return true;
    if (elf->sections.stride < section_sizes[elf->wide])
        return refuse(problem, 0, "the ELF file's section headers have the wrong size");
    /* A count that is too large for its field stands in the first entry. */
    if (count == 0)
        count =
            open_table(elf, &elf->sections, offset, 1) ? elf_get(elf, header + offset, sh_size) : 1;
    if (!open_table(elf, &elf->sections, offset, count))
        return refuse_cut("the table of sections", problem);

    for (size_t i = 0; i < count; i++) {
        const uint8_t *section = elf_entry(elf->sections, i);
        if (elf_has_contents(elf, section) &&
            !in_file(elf, elf_get(elf, section, sh_offset), elf_get(elf, section, sh_size)))
            return refuse_cut("a section", problem);
    }
    return true;
}

bool elf_recognize(const uint8_t *bytes, size_t size)
{
    return size >= 4 && memcmp(bytes, "\177ELF", 4) == 0;
}

bool elf_open(struct elf *elf, const struct image_file *file, struct problem *problem)
{
    const uint8_t *header = file->bytes;
    *elf = (struct elf){.file = file, .load_address = p_paddr};
    if (!elf_recognize(header, file->size))
        return refuse(problem, 0, "this is not an ELF file");
    if (file->size < EI_NIDENT)
        return refuse_cut("the header", problem);
    elf->wide = header[EI_CLASS] == 2;
    elf->big_endian = header[EI_DATA] == 2;
    if ((!elf->wide && header[EI_CLASS] != 1) || (!elf->big_endian && header[EI_DATA] != 1))
        return refuse(problem, 0, "the ELF file has an unknown class or byte order");
    if (file->size < header_sizes[elf->wide])
        return refuse_cut("the header", problem);
    elf->header_size = header_sizes[elf->wide];
    return open_segments(elf, problem) && open_sections(elf, problem);
}

struct elf_table elf_symbols(const struct elf *elf, const uint8_t *section)
{
    struct elf_table symbols = {.stride = symbol_sizes[elf->wide]};
    const uint64_t type = elf_get(elf, section, sh_type);
    if (type == SHT_SYMTAB || type == SHT_DYNSYM)
        open_table(elf, &symbols, elf_get(elf, section, sh_offset),
                   elf_get(elf, section, sh_size) / symbols.stride);
    return symbols;
}

const uint8_t *elf_section_names(const struct elf *elf)
{
    const uint64_t index = elf_get(elf, elf->file->bytes, e_shstrndx);
    const bool in_first_entry = index == SHN_XINDEX && elf->sections.count > 0;
    return elf_entry(elf->sections,
                     in_first_entry ? elf_get(elf, elf->sections.first, sh_link) : index);
}

bool elf_has_name(const struct elf *elf, const uint8_t *strings, uint64_t offset, const char *name)
{
    const size_t size = strlen(name) + 1;
    return strings != NULL && elf_has_contents(elf, strings) &&
           offset + size <= elf_get(elf, strings, sh_size) &&
           memcmp(elf->file->bytes + elf_get(elf, strings, sh_offset) + offset, name, size) == 0;
}
