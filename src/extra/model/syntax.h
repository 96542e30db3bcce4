/* The syntax of a model line: a name, then keys with their values. */
#ifndef SYNTAX_H
#define SYNTAX_H

#include "extra/check/kinds/settings.h"

#include <codec/model_line.h>

/* The shared keys, those of each kind, and those of the frame; NULL past the last group. */
const struct key_group *codec_key_group(size_t index);

/* Fills in the settings, and the report's name even on failure. `read_terms` may be NULL. */
bool codec_scan_line(const char *line, codec_terms_reader *read_terms, struct settings *settings,
                     struct codec_model_report *report);

#endif
