/* Protocols by name: the check of each with its framing, as a model line. */
#ifndef CODEC_PROTOCOL_H
#define CODEC_PROTOCOL_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

enum codec_frame_form {
    CODEC_FORM_HEX,  /* hex bytes with a space between them */
    CODEC_FORM_TEXT, /* the frame itself, which may have several lines */
    CODEC_FORM_BITS, /* 0 and 1 in the order sent, in groups with a space between them */
};

struct codec_protocol {
    const char *name;
    const char *aliases; /* separated by commas; may be empty */
    const char *title;   /* what it is, and where its frame begins and ends */
    const char *model;   /* a model line, which names no other protocol */
    const char *source;  /* the document that defines the check */
    const char *frame;   /* a good frame */
    enum codec_frame_form form;
    const char *note; /* on frames for which the model must be changed; may be NULL */
};

size_t codec_protocol_count(void);

/* `index` is below the count. */
const struct codec_protocol *codec_protocol_at(size_t index);

/* Whether the start of a frame shows that the protocol's model is wrong for it. The note then says
 * what to do. False does not prove that the model is right. */
bool codec_protocol_excludes(const struct codec_protocol *protocol, const uint8_t *frame,
                             size_t size);

CODEC_END_DECLS
#endif
