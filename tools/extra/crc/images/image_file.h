/* Reading and changing an image in any format. */
#ifndef CLI_IMAGE_FILE_H
#define CLI_IMAGE_FILE_H

#include "recognize.h"

/* Reads all of the input into `bytes`, or else leaves the cause in the input. */
bool image_file_load(struct image_file *file, struct input *input);

/* Makes the image from the bytes, in the file's format. An empty one is refused. */
bool image_file_parse(struct image_file *file, struct problem *problem);

/* Closes the holes in the range as far as the format allows: ELF has no room, and a raw binary
 * none before its base. */
bool image_file_fill(struct image_file *file, struct range range, uint8_t fill,
                     struct problem *problem);

/* Makes sure that the range has bytes which may be changed. */
bool image_file_reserve(struct image_file *file, struct range range, uint8_t fill,
                        struct problem *problem);

void image_file_free(struct image_file *file);

#endif
