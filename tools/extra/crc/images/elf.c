/* The image of an ELF file is what objcopy and a debugger load: the sections that have contents and
 * take memory, each at the load address that its segment gives it. The headers and padding that a
 * segment may also span are not part of it. Only a file without such sections is read by segments.
 */
#include "elf.h"

#include "elf_tables.h"

#include <inttypes.h>

static bool is_loaded(const struct elf *elf, const uint8_t *section)
{
    return elf_has_contents(elf, section) && (elf_get(elf, section, sh_flags) & SHF_ALLOC) != 0;
}

/* Where something is loaded, from its offset in the file or from the address at which it runs:
 * `start` is p_offset or p_vaddr. False if no segment has bytes there. */
static bool find_load_address(const struct elf *elf, struct elf_field start, uint64_t where,
                              uint64_t *address)
{
    for (size_t i = 0; i < elf->segments.count; i++) {
        const uint8_t *segment = elf_entry(elf->segments, i);
        const uint64_t within = where - elf_get(elf, segment, start);
        if (elf_get(elf, segment, p_type) == PT_LOAD && within < elf_get(elf, segment, p_filesz)) {
            *address = elf_get(elf, segment, elf->load_address) + within;
            return true;
        }
    }
    return false;
}

static uint64_t section_address(const struct elf *elf, const uint8_t *section)
{
    uint64_t address = elf_get(elf, section, sh_addr);
    find_load_address(elf, p_offset, elf_get(elf, section, sh_offset), &address);
    return address;
}

static bool add_part(const struct elf *elf, struct image *image, uint64_t address, uint64_t offset,
                     uint64_t size, struct problem *problem)
{
    if (size == 0)
        return true;
    if (!ends_by(address, size, elf->wide ? UINT64_MAX : UINT32_MAX))
        return refuse(problem, 0,
                      "what the ELF file loads at 0x%08" PRIx64 " runs past the last address",
                      address);
    const struct segment part = {
        .address = address, .size = (size_t)size, .bytes = elf->file->bytes + offset};
    return image_add(image, &part, problem);
}

static bool read_elf(struct image_file *file, struct problem *problem)
{
    struct elf elf;
    if (!elf_open(&elf, file, problem))
        return false;
    file->header_size = elf.header_size;
    file->big_endian = elf.big_endian;

    for (size_t i = 0; i < elf.sections.count; i++) {
        const uint8_t *section = elf_entry(elf.sections, i);
        if (is_loaded(&elf, section) &&
            !add_part(&elf, &file->image, section_address(&elf, section),
                      elf_get(&elf, section, sh_offset), elf_get(&elf, section, sh_size), problem))
            return false;
    }
    if (file->image.count > 0)
        return true;
    for (size_t i = 0; i < elf.segments.count; i++) {
        const uint8_t *segment = elf_entry(elf.segments, i);
        if (elf_get(&elf, segment, p_type) == PT_LOAD &&
            !add_part(&elf, &file->image, elf_get(&elf, segment, elf.load_address),
                      elf_get(&elf, segment, p_offset), elf_get(&elf, segment, p_filesz), problem))
            return false;
    }
    return true;
}

/* The segments are the file's own bytes, so what was stored in them is in place already. */
static void write_elf(const struct image_file *file, struct output *output)
{
    output_write(output, file->bytes, file->size);
}

const struct image_format elf_format = {"an ELF file", UINT64_MAX, read_elf, write_elf};

static bool refuse_unloaded(const char *name, struct problem *problem)
{
    return refuse(problem, 0,
                  "'%.80s' has no bytes in the file that are loaded: " RESERVE_A_SECTION, name);
}

/* Counts the places, up to two, that the local or the other symbols of this name stand for. */
static size_t find_symbol(const struct elf *elf, const char *name, bool local,
                          const uint8_t **found)
{
    *found = NULL;
    for (size_t i = 0; i < elf->sections.count; i++) {
        const uint8_t *section = elf_entry(elf->sections, i);
        const uint8_t *strings = elf_entry(elf->sections, elf_get(elf, section, sh_link));
        const struct elf_table symbols = elf_symbols(elf, section);
        for (size_t j = 0; j < symbols.count; j++) {
            const uint8_t *symbol = elf_entry(symbols, j);
            const uint64_t info = elf_get(elf, symbol, st_info);
            if ((info >> 4 == STB_LOCAL) != local || info % 16 == STT_FILE ||
                elf_get(elf, symbol, st_shndx) == SHN_UNDEF ||
                !elf_has_name(elf, strings, elf_get(elf, symbol, st_name), name))
                continue;
            if (*found != NULL && elf_get(elf, *found, st_value) != elf_get(elf, symbol, st_value))
                return 2;
            *found = symbol;
        }
    }
    return *found != NULL;
}

/* False if it has no bytes that are loaded. An absolute symbol that is not an address at which
 * something runs is taken for a load address. */
static bool place_symbol(const struct elf *elf, const uint8_t *symbol, struct elf_place *place)
{
    const uint64_t index = elf_get(elf, symbol, st_shndx);
    const uint64_t value = elf_get(elf, symbol, st_value);
    const uint8_t *section = index < SHN_LORESERVE ? elf_entry(elf->sections, index) : NULL;
    const uint64_t within = section != NULL ? value - elf_get(elf, section, sh_addr) : 0;
    *place = (struct elf_place){value, elf_get(elf, symbol, st_size)};
    if (section != NULL && within < elf_get(elf, section, sh_size)) {
        place->address = section_address(elf, section) + within;
        return is_loaded(elf, section);
    }
    return find_load_address(elf, p_vaddr, value, &place->address) || section == NULL;
}

bool elf_find(const struct image_file *file, const char *name, struct elf_place *place,
              struct problem *problem)
{
    struct elf elf;
    if (!elf_open(&elf, file, problem))
        return false;
    const uint8_t *symbol;
    size_t count = find_symbol(&elf, name, false, &symbol);
    if (count == 0)
        count = find_symbol(&elf, name, true, &symbol);
    if (count > 1)
        return refuse(problem, 0, "several symbols are named '%.80s': give the address", name);
    if (count == 1)
        return place_symbol(&elf, symbol, place) || refuse_unloaded(name, problem);

    for (size_t i = 0; i < elf.sections.count; i++) {
        const uint8_t *section = elf_entry(elf.sections, i);
        if (elf_has_name(&elf, elf_section_names(&elf), elf_get(&elf, section, sh_name), name)) {
            *place =
                (struct elf_place){section_address(&elf, section), elf_get(&elf, section, sh_size)};
            return (is_loaded(&elf, section) && place->size > 0) || refuse_unloaded(name, problem);
        }
    }
    return refuse(problem, 0,
                  "no symbol or section is named '%.80s'; the linker may have dropped it, or the "
                  "file be stripped",
                  name);
}
