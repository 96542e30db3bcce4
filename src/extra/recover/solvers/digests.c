/* LFSR digests. Write the message as a polynomial M whose lowest term is the bit that the register
 * takes first. A register that shifts left multiplies by x, so modulo its generator
 *
 *     digest = key * M + xorout,
 *
 * and one that shifts right is the mirror image of that. Differences between frames cancel xorout,
 * and two differences cancel the key:
 *
 *     (M1 + M0) * (digest2 + digest0) + (M2 + M0) * (digest1 + digest0)
 *
 * is a multiple of the generator. So the generator divides the GCD of such relations, and the key
 * then solves a linear system. */
#include "equations.h"
#include "extra/recover/recovery.h"

#include "core/base/words.h"

#include <stdlib.h>

enum { MAX_FRAMES = 12, GROUP = 4, MAX_MESSAGE_BYTES = 64, FORMS = 8, MAX_SPARE_DEGREE = 64 };
enum { COMMON = MAX_FRAMES, RELATION, SPARE, POLYS };

struct digests {
    struct recovery *recovery;
    const struct view *view;
    struct codec_digest_model form; /* without its numbers */
    size_t count;
    struct message {
        uint8_t bytes[MAX_MESSAGE_BYTES];
        size_t size;
        uint32_t stored;
        bool has_poly;
    } messages[MAX_FRAMES];
    struct codec_poly polys[POLYS]; /* M of each message, and then scratch */
    size_t member_count;
    size_t members[MAX_FRAMES]; /* the messages that agree so far */
};

struct digests *codec_digests_new(void)
{
    struct digests *digests = calloc(1, sizeof *digests);
    for (size_t i = 0; digests != NULL && i < POLYS; i++) {
        if (codec_poly_init(&digests->polys[i], 8 * MAX_MESSAGE_BYTES + 128) != CODEC_OK) {
            codec_digests_free(digests);
            return NULL;
        }
    }
    return digests;
}

void codec_digests_free(struct digests *digests)
{
    for (size_t i = 0; digests != NULL && i < POLYS; i++)
        codec_poly_free(&digests->polys[i]);
    free(digests);
}

static void take_messages(struct digests *digests)
{
    const struct view *view = digests->view;
    digests->count = 0;
    for (size_t i = 0; i < smaller(view->samples->count, MAX_FRAMES); i++) {
        struct cut cut;
        if (!codec_view_cut(view, i, &cut) || cut.bits % 8 != 0 || cut.bits > 8 * MAX_MESSAGE_BYTES)
            continue;
        struct message *message = &digests->messages[digests->count++];
        message->size = cut.bits / 8;
        message->stored = (uint32_t)cut.stored.low;
        for (size_t at = 0; at < message->size; at++)
            message->bytes[at] = (uint8_t)codec_read_bits(cut.bytes, cut.at + 8 * at, 8);
    }
}

/* Made when it is first needed. */
static const struct codec_poly *poly_of(struct digests *digests, size_t index)
{
    struct message *message = &digests->messages[index];
    struct codec_poly *poly = &digests->polys[index];
    if (message->has_poly)
        return poly;
    message->has_poly = true;
    codec_poly_clear(poly);
    for (size_t done = 0; done < message->size; done += 8) {
        uint64_t word = 0;
        for (size_t i = smaller(message->size, done + 8); i-- > done;)
            word = word << 8 | message->bytes[digests->form.backward ? message->size - 1 - i : i];
        codec_poly_add_word(poly, digests->form.refin ? word : reflect_each_byte(word), 8 * done);
    }
    return poly;
}

/* Between a value of the register and its remainder, in either direction. */
static uint32_t mirrored(const struct digests *digests, uint64_t value)
{
    return (uint32_t)(digests->form.left ? value : codec_reflect(value, digests->form.width));
}

static uint32_t digest_of(const struct digests *digests, size_t index)
{
    return mirrored(digests, digests->messages[index].stored);
}

/* Takes the relation of three messages into the GCD. If that rules out every generator, leaves the
 * GCD as it was and returns false. */
static bool narrow(struct digests *digests, size_t a, size_t b, size_t c)
{
    struct codec_poly *relation = &digests->polys[RELATION];
    const size_t three[] = {a, b, c};
    codec_poly_clear(relation);
    for (size_t i = 0; i < 3; i++) {
        const struct codec_poly *message = poly_of(digests, three[i]);
        const uint32_t factor =
            digest_of(digests, three[(i + 1) % 3]) ^ digest_of(digests, three[(i + 2) % 3]);
        for (unsigned power = 0; power < digests->form.width; power++)
            if (factor >> power & 1)
                codec_poly_add(relation, message, power);
    }
    digests->recovery->work += 300 + 5 * (double)relation->length;
    codec_poly_copy(&digests->polys[SPARE], &digests->polys[COMMON]);
    codec_poly_gcd(relation, &digests->polys[SPARE]);
    if (relation->length > 0 && relation->length <= digests->form.width)
        return false;
    codec_poly_copy(&digests->polys[COMMON], relation);
    return true;
}

static codec_u128 remainder_of(struct digests *digests, size_t index,
                               struct codec_generator generator)
{
    struct codec_poly *rest = &digests->polys[RELATION];
    struct codec_poly *divisor = &digests->polys[SPARE];
    codec_poly_copy(rest, poly_of(digests, index));
    codec_generator_to_poly(generator, divisor);
    codec_poly_divide(rest, divisor, NULL);
    return codec_u128_of(codec_poly_read(rest, 0, generator.width), 0);
}

static bool try_generator(void *context, struct codec_generator generator)
{
    struct digests *digests = context;
    if (generator.poly.low == 0) /* with no feedback, the register only copies a field */
        return true;
    const codec_u128 base = remainder_of(digests, digests->members[0], generator);
    const uint32_t base_digest = digest_of(digests, digests->members[0]);
    struct space keys;
    codec_space_start(&keys, generator);
    digests->recovery->work += 3000;
    for (size_t i = 1; i < digests->member_count; i++) {
        const size_t member = digests->members[i];
        if (!codec_space_constrain(&keys,
                                   codec_u128_xor(remainder_of(digests, member, generator), base),
                                   codec_u128_of(digest_of(digests, member) ^ base_digest, 0)))
            return true;
    }
    struct space without_xorout = keys;
    const codec_u128 key =
        codec_space_constrain(&without_xorout, base, codec_u128_of(base_digest, 0))
            ? without_xorout.point
            : keys.point;
    struct codec_match match = {
        .scheme.check = {.kind = CODEC_KIND_DIGEST, .digest = digests->form}};
    struct codec_digest_model *model = &match.scheme.check.digest;
    model->gen = mirrored(digests, generator.poly.low);
    model->key = mirrored(digests, key.low);
    model->xorout =
        mirrored(digests, base_digest ^ codec_generator_multiply(generator, key, base).low);
    codec_recovery_offer(digests->recovery, digests->view, &match, 0);
    return true;
}

/* The group starts at message `first`. The other messages join it, but for one that may be bad. */
static enum codec_status try_group(struct digests *digests, size_t first)
{
    const struct codec_poly *common = &digests->polys[COMMON];
    size_t *members = digests->members;
    size_t count = 0;
    size_t misfits = 0;
    codec_poly_clear(&digests->polys[COMMON]);
    for (size_t i = 0; i < digests->count; i++) {
        members[count] = (first + i) % digests->count;
        if (count < 2 || narrow(digests, members[count - 2], members[count - 1], members[count]))
            count++;
        else if (i < GROUP || ++misfits > digests->recovery->tolerant)
            return CODEC_OK;
    }
    digests->member_count = count;
    const unsigned width = digests->form.width;
    if (common->length == 0 ||
        common->length > 8 * digests->messages[first].size + MAX_SPARE_DEGREE)
        return CODEC_OK;
    struct divisor_search divisors = {{width, width}, try_generator, digests, false};
    digests->recovery->work += 500 * (double)common->length;
    return codec_visit_divisors(&divisors, common);
}

/* One of the groups is without the bad frame. */
static enum codec_status try_form(struct digests *digests)
{
    const size_t count = digests->count;
    const size_t step = smaller(count - GROUP, GROUP);
    const size_t last = digests->recovery->tolerant ? GROUP : 0;
    for (size_t i = 0; i < count; i++)
        digests->messages[i].has_poly = false;
    enum codec_status status = CODEC_OK;
    for (size_t first = 0; first < last + step && status == CODEC_OK; first += step)
        status = try_group(digests, first);
    return status;
}

static bool has_decisive_crc(const struct recovery *recovery)
{
    const struct codec_match *best = recovery->found->all.matches;
    return best_evidence(recovery) >= DECISIVE_BITS && is_crc(best) && best->known_poly;
}

enum codec_status codec_digests_try(struct recovery *recovery, const struct view *view)
{
    const struct codec_search_options *options = recovery->options;
    struct digests *digests = recovery->digests;
    if (!options->digests || options->effort != CODEC_FULL_EFFORT || has_decisive_crc(recovery) ||
        (view->width != 8 && view->width != 16) || (view->unit == 1 && view->layout.low_first))
        return CODEC_OK;
    digests->recovery = recovery;
    digests->view = view;
    take_messages(digests);
    enum codec_status status = CODEC_OK;
    for (unsigned form = 0; form < FORMS && digests->count > GROUP && status == CODEC_OK; form++) {
        digests->form = (struct codec_digest_model){
            .width = view->width, .left = form & 1, .refin = form & 2, .backward = form & 4};
        status = try_form(digests);
    }
    digests->view = NULL;
    return status;
}
