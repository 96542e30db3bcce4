/* crc help model. */
#ifndef CRC_MODEL_HELP_H
#define CRC_MODEL_HELP_H

/* Explains model lines, with every key that the parser knows. */
void print_model_help(void);

#endif
