/* Protocols by name: the check of each with its framing, as a model line. */
#ifndef CODEC_PROTOCOL_H
#define CODEC_PROTOCOL_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

struct codec_protocol {
    const char *name;
    const char *aliases; /* separated by commas; may be empty */
    const char *title;   /* what it is, and where its frame begins and ends */
    const char *model;   /* a model line, which names no other protocol */
    const char *source;  /* the document that defines the check */
    const char *frame;   /* a good frame, as hex bytes with a space between them */
};

size_t codec_protocol_count(void);

/* `index` is below the count. */
const struct codec_protocol *codec_protocol_at(size_t index);

CODEC_END_DECLS
#endif
