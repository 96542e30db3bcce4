/* The names in an ELF file. */
#ifndef CLI_ELF_H
#define CLI_ELF_H

#include "format.h"

#define RESERVE_A_SECTION "reserve a section with contents for the check in the linker script"

struct elf_place {
    uint64_t address; /* where it is loaded */
    uint64_t size;    /* 0 if unknown */
};

/* A symbol or else a section, in a file that has been read. */
bool elf_find(const struct image_file *file, const char *name, struct elf_place *place,
              struct problem *problem);

#endif
