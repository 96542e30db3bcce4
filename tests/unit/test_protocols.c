#include "check.h"
#include "cli/parse/bitstring.h"

#include <codec/model_line.h>
#include <codec/names.h>

static void read_example(const struct codec_protocol *protocol, struct bitstring *frame)
{
    bitstring_clear(frame);
    if (protocol->form == CODEC_FORM_TEXT) {
        const char *end = protocol->frame + strlen(protocol->frame);
        while (end[-1] == '\r' || end[-1] == '\n')
            end--;
        bitstring_append_bytes(frame, protocol->frame, (size_t)(end - protocol->frame));
        return;
    }
    struct scanner scanner = scan(protocol->frame);
    while (scan_digits(&scanner, protocol->form == CODEC_FORM_HEX ? 4 : 1, frame) > 0)
        skip_any(&scanner, " ");
    CHECK(peek(&scanner) == 0);
}

static void each_real_frame_is_good_and_damage_is_caught(void)
{
    struct bitstring frame = {0};
    CHECK(codec_protocol_count() >= 40);
    for (size_t i = 0; i < codec_protocol_count(); i++) {
        const struct codec_protocol *protocol = codec_protocol_at(i);
        const unsigned unit = protocol->form == CODEC_FORM_BITS ? 1 : 8;
        struct codec_frame_scheme scheme;
        struct codec_check prepared;
        describe_case("%s", protocol->name);
        CHECK(*protocol->title != '\0' && *protocol->source != '\0');
        if (!CHECK(codec_model_parse(protocol->name, &scheme, NULL) == CODEC_OK))
            continue;
        require(codec_check_init(&prepared, &scheme.check));
        read_example(protocol, &frame);
        const size_t length = frame.length / unit;
        CHECK(codec_layout_verify(&scheme.layout, &prepared, unit, frame.bytes, length).verdict ==
              CODEC_FRAME_GOOD);
        CHECK(!codec_protocol_excludes(protocol, frame.bytes, frame.length / 8));
        frame.bytes[frame.length / 8 - 2] ^= 1;
        CHECK(codec_layout_verify(&scheme.layout, &prepared, unit, frame.bytes, length).verdict !=
              CODEC_FRAME_GOOD);
    }
    bitstring_free(&frame);
}

static void check_name(const char *name, const struct codec_protocol *protocol)
{
    struct codec_named_model named;
    describe_case("%s", name);
    CHECK(!codec_named_model_find(name, &named));
    CHECK(codec_protocol_named(name) == protocol);
}

static void no_name_is_taken_by_a_check_or_another_protocol(void)
{
    for (size_t i = 0; i < codec_protocol_count(); i++) {
        const struct codec_protocol *protocol = codec_protocol_at(i);
        char aliases[100];
        check_name(protocol->name, protocol);
        CHECK(snprintf(aliases, sizeof aliases, "%s", protocol->aliases) < (int)sizeof aliases);
        for (char *alias = strtok(aliases, ","); alias != NULL; alias = strtok(NULL, ","))
            check_name(alias, protocol);
    }
}

int main(void)
{
    RUN(each_real_frame_is_good_and_damage_is_caught);
    RUN(no_name_is_taken_by_a_check_or_another_protocol);
    return 0;
}
