#include "gradescope.h"

#include "report.h"

/* The text is UTF-8 already. */
static void add_string(struct buffer *json, const char *text)
{
    buffer_add_byte(json, '"');
    for (const uint8_t *at = (const uint8_t *)text; *at != 0; at++) {
        if (*at == '\n')
            buffer_printf(json, "\\n");
        else if (*at < ' ')
            buffer_printf(json, "\\u%04x", *at);
        else
            buffer_printf(json, *at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
    }
    buffer_add_byte(json, '"');
}

static void add_test(struct buffer *json, const struct test_case *test,
                     const struct verdict *verdict, double points)
{
    const bool passed = verdict->symptom == NULL;
    buffer_printf(json, "    {\"name\": ");
    add_string(json, test->name);
    buffer_printf(json, ", \"status\": \"%s\", \"score\": %.4f, \"max_score\": %.4f",
                  passed ? "passed" : "failed", passed ? points : 0, points);
    if (!passed) {
        buffer_printf(json, ", \"output\": ");
        add_string(json, verdict->symptom);
    }
    buffer_printf(json, "}");
}

struct buffer make_results_json(const struct grade *grade, const struct rules *rules)
{
    const struct suite *suite = rules->suite;
    const struct score score = score_of(grade, rules);
    struct buffer json = {0};
    struct buffer feedback = make_feedback(grade, rules);
    buffer_printf(&json, "{\n  \"score\": %u,\n  \"output\": ", score.total);
    add_string(&json, buffer_text(&feedback) + (feedback.bytes[0] == '\n'));
    buffer_printf(&json, ",\n  \"output_format\": \"text\",\n  \"test_output_format\": \"text\",\n"
                         "  \"test_name_format\": \"text\",\n  \"tests\": [\n");
    for (size_t i = 0; i < suite->case_count; i++) {
        add_test(&json, &suite->cases[i], &grade->verdicts[i], score.points[suite->cases[i].part]);
        buffer_printf(&json, i + 1 < suite->case_count ? ",\n" : "\n");
    }
    buffer_printf(&json, "  ]\n}\n");
    buffer_free(&feedback);
    return json;
}
