#include "kind.h"

const struct codec_kind *const codec_kinds[] = {
    [CODEC_KIND_CRC] = &codec_crc_kind,
    [CODEC_KIND_SUM] = &codec_checksum_kind,
    [CODEC_KIND_DIGEST] = &codec_digest_kind,
};

const size_t codec_kind_count = sizeof codec_kinds / sizeof(const struct codec_kind *);
