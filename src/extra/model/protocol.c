#include <codec/protocol.h>

static const struct codec_protocol protocols[] = {
    {.name = "mode-s",
     .aliases = "ads-b",
     .title = "an aircraft's extended squitter, all 14 bytes",
     .model = "width=24 poly=0xfff409",
     .source = "ICAO Annex 10, volume IV",
     .frame = "8d 48 40 d6 20 2c c3 71 c3 2c e0 57 60 98"},
};

size_t codec_protocol_count(void)
{
    return sizeof protocols / sizeof *protocols;
}

const struct codec_protocol *codec_protocol_at(size_t index)
{
    return &protocols[index];
}
