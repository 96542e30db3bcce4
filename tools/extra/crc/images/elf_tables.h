/* The structures of an ELF file of 32 or 64 bits and either byte order, under the names that the
 * System V ABI gives them. */
#ifndef CLI_ELF_TABLES_H
#define CLI_ELF_TABLES_H

#include "format.h"

enum { PT_LOAD = 1, SHT_NULL = 0, SHT_SYMTAB = 2, SHT_NOBITS = 8, SHT_DYNSYM = 11, SHF_ALLOC = 2 };
enum { SHN_UNDEF = 0, SHN_LORESERVE = 0xff00, SHN_XINDEX = 0xffff, STB_LOCAL = 0, STT_FILE = 4 };

/* Where a field lies in its structure: in a file of 32 bits, and in one of 64. */
struct elf_field {
    uint8_t offset[2], size[2];
};

static const struct elf_field e_phoff = {{28, 32}, {4, 8}};
static const struct elf_field e_shoff = {{32, 40}, {4, 8}};
static const struct elf_field e_phentsize = {{42, 54}, {2, 2}};
static const struct elf_field e_phnum = {{44, 56}, {2, 2}};
static const struct elf_field e_shentsize = {{46, 58}, {2, 2}};
static const struct elf_field e_shnum = {{48, 60}, {2, 2}};
static const struct elf_field e_shstrndx = {{50, 62}, {2, 2}};

static const struct elf_field p_type = {{0, 0}, {4, 4}};
static const struct elf_field p_offset = {{4, 8}, {4, 8}};
static const struct elf_field p_vaddr = {{8, 16}, {4, 8}};
static const struct elf_field p_paddr = {{12, 24}, {4, 8}};
static const struct elf_field p_filesz = {{16, 32}, {4, 8}};
static const struct elf_field p_memsz = {{20, 40}, {4, 8}};

static const struct elf_field sh_name = {{0, 0}, {4, 4}};
static const struct elf_field sh_type = {{4, 4}, {4, 4}};
static const struct elf_field sh_flags = {{8, 8}, {4, 8}};
static const struct elf_field sh_addr = {{12, 16}, {4, 8}};
static const struct elf_field sh_offset = {{16, 24}, {4, 8}};
static const struct elf_field sh_size = {{20, 32}, {4, 8}};
static const struct elf_field sh_link = {{24, 40}, {4, 4}};

static const struct elf_field st_name = {{0, 0}, {4, 4}};
static const struct elf_field st_value = {{4, 8}, {4, 8}};
static const struct elf_field st_size = {{8, 16}, {4, 8}};
static const struct elf_field st_info = {{12, 4}, {1, 1}};
static const struct elf_field st_shndx = {{14, 6}, {2, 2}};

struct elf_table {
    const uint8_t *first;
    size_t count, stride;
};

struct elf {
    const struct image_file *file;
    bool wide, big_endian;
    size_t header_size; /* with the table of segments, if that follows */
    struct elf_table segments, sections;
    struct elf_field load_address; /* of a segment */
};

bool elf_recognize(const uint8_t *bytes, size_t size);

/* After this, the tables and the contents of all segments and sections lie within the file. */
bool elf_open(struct elf *elf, const struct image_file *file, struct problem *problem);

/* NULL past the end. */
const uint8_t *elf_entry(struct elf_table table, uint64_t index);
uint64_t elf_get(const struct elf *elf, const uint8_t *structure, struct elf_field field);

bool elf_has_contents(const struct elf *elf, const uint8_t *section);

/* Empty unless the section is a table of symbols. */
struct elf_table elf_symbols(const struct elf *elf, const uint8_t *section);

/* The section that holds the names of the sections, or NULL. */
const uint8_t *elf_section_names(const struct elf *elf);

/* Whether the name stands at this offset in a section of strings, which may be NULL. */
bool elf_has_name(const struct elf *elf, const uint8_t *strings, uint64_t offset, const char *name);

#endif
