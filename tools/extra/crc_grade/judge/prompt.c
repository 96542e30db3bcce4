#include "prompt.h"

#include <ctype.h>
#include <string.h>

static size_t common_length(const struct buffer *a, const struct buffer *b)
{
    size_t length = 0;
    while (length < smaller(a->size, b->size) && a->bytes[length] == b->bytes[length])
        length++;
    return length;
}

struct buffer find_prompt(const struct suite *suite, const struct run *runs, size_t program)
{
    const struct buffer *first = NULL;
    size_t length = SIZE_MAX;
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct test_case *test = &suite->cases[i];
        if (test->program != program || test->command.typed.size == 0 || runs[i].printed.size == 0)
            continue;
        first = first != NULL ? first : &runs[i].printed;
        length = smaller(length, common_length(first, &runs[i].printed));
    }
    if (first == NULL)
        return (struct buffer){0};
    while (length > 0 && (isalnum(first->bytes[length - 1]) || first->bytes[length - 1] >= 0x80))
        length--;
    return buffer_of(first->bytes, length);
}

/* The length of the prompt's line with which the text starts, or 0. A line with no letter may be a
 * part of a value, and does not count. */
static size_t repeated_length(const char *text, const char *prompt)
{
    for (size_t length; *(prompt += strspn(prompt, "\n")) != '\0'; prompt += length) {
        length = strcspn(prompt, "\n");
        bool has_letter = false;
        for (const uint8_t *at = (const uint8_t *)prompt; at < (const uint8_t *)prompt + length;
             at++)
            has_letter |= isalpha(*at) || *at >= 0x80;
        if (has_letter && strncmp(text, prompt, length) == 0)
            return length;
    }
    return 0;
}

void drop_repeated_prompts(struct buffer *printed, const struct buffer *prompt)
{
    enum { LONGEST_PROMPT = 4096 }; /* bounds the time for a program that floods */
    if (prompt->size == 0 || prompt->size > smaller(printed->size, LONGEST_PROMPT))
        return;
    struct buffer kept = buffer_of(printed->bytes, prompt->size);
    for (size_t at = prompt->size; at < printed->size; at++) {
        if (printed->bytes[at - 1] == '\n' && printed->bytes[at] != '\n')
            at += repeated_length(buffer_text(printed) + at, buffer_text(prompt));
        buffer_add(&kept, printed->bytes + at, at < printed->size);
    }
    buffer_free(printed);
    *printed = kept;
}
