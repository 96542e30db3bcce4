#include "help.h"

#include <codec/model_line.h>

#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 23, LINE_WIDTH = 80 };

static void print_key(const struct codec_model_key *key)
{
    size_t column = (size_t)printf("  %s=%s", key->name, key->value);
    bool starts_line = true;
    for (const char *word = key->help; *word != '\0'; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        if (starts_line ? column >= HELP_COLUMN : column + 1 + length > LINE_WIDTH) {
            putchar('\n');
            column = 0;
        }
        const size_t blanks = column < HELP_COLUMN ? HELP_COLUMN - column + 1 : 1;
        column += (size_t)printf("%*s%.*s", (int)blanks, "", (int)length, word);
        word += length;
        starts_line = false;
    }
    putchar('\n');
}

void print_model_help(void)
{
    fputs("A model says which check to use, and where it lies in a frame. Give it to -m as\n"
          "a name, as keys with values, or as a name and the keys to change:\n"
          "\n"
          "  -m modbus\n"
          "  -m 'width=16 poly=0x1021 init=0xffff'\n"
          "  -m 'xmodem skip=2 order=little'\n"
          "\n"
          "'crc list' shows the names of CRCs, checksums and protocols. A key that is left\n"
          "out is 0 or false, unless its line below says otherwise. Write HEX, BYTE and\n"
          "BYTES with 0x in front. With --bits, the sizes in a frame count bits.\n"
          "\n"
          "A declaration for Rust's or Python's crc package or for Boost, or pycrc's flags,\n"
          "may be given in place of a model line.\n",
          stdout);
    const char *group = "";
    struct codec_model_key key;
    for (size_t i = 0; codec_model_key_at(i, &key); i++, group = key.group) {
        if (strcmp(key.group, group) != 0)
            printf("\nKeys for %s:\n", key.group);
        print_key(&key);
    }
}
