/* The general rule: a line holds one run of bytes, perhaps with a prefix before it and a note
 * after it. A line with no such run is text, unless it may be a spoilt frame. */
#include "run.h"

#include "rules.h"

#include <ctype.h>
#include <string.h>

/* Whether the numbers from here on are all decimal bytes, and one of them is no hex byte. */
static bool looks_decimal(const struct word *word)
{
    size_t count = 0;
    bool past_hex = false;
    for (; word->kind == DIGITS; word++, count++) {
        const bool padded = word->width == 2 && *word->digits == '0';
        if (!is_value(word, IN_DECIMAL) || word->mark == 'x' || padded)
            return false;
        past_hex = past_hex || word->width == 3 || word->mark == '-';
    }
    return past_hex && count > 1;
}

/* Says why the word is no byte, if it is none; else gives the reason for the doubt. */
static enum verdict refuse_doubt(struct reading *reading, struct doubt doubt)
{
    const struct word *word = doubt.word;
    const struct word *first = word;
    while (first[-1].kind == DIGITS)
        first--;
    if (is_ellipsis(word))
        return refuse_ellipsis(reading, word);
    if (reading->notation == IN_HEX && looks_decimal(first))
        return refuse_at(reading, word->start, "these numbers look decimal; --decimal reads them");
    if (is_value(word, reading->notation) || word->kind == FIGURE ||
        (word->kind == NAME && is_prose(word)))
        return refuse_at(reading, word->start, doubt.why);
    if (reading->notation == IN_DECIMAL)
        return refuse_at(reading, word->start, "this is no decimal byte, from 0 to 255");
    if (parse_part(reading, word->start, word->stop, reading->notation))
        return refuse_at(reading, word->start, doubt.why);
    if (reading->notation == IN_HEX && is_number(word, 2) && word->width > 2)
        refuse(&reading->problem, reading->problem.column,
               "an odd number of hex digits (%zu); --bits reads bit strings", word->width);
    return REFUSED;
}

/* Of a name that is no prose: 0g among bytes, or 4633DO3BA3; but not 12345ms. */
static bool is_spoilt_name(const struct word *word)
{
    if (length_of(word) < 6)
        return is_byte(word - 1) + is_byte(word + 1) + has_digit(word) >= 2;
    const struct word unit = {.kind = NAME, .start = word->stop - 2, .stop = word->stop};
    return !is_named(&unit, "ms us hz ");
}

/* As in 01:0g:03, where each part alone could pass for a prefix or a note. */
static const struct word *broken_link(const struct line *line)
{
    for (const struct word *joint = line->words + 1; joint[1].kind != NO_WORD; joint++) {
        if (!is_sign(joint, ":-") || !is_glued(joint) || !is_glued(joint + 1))
            continue;
        const bool before = is_byte(joint + 1) && joint[2].separator == *joint->start;
        const bool after = is_byte(joint - 1) && joint[-1].separator == *joint->start;
        const struct word *other = before ? joint - 1 : joint + 1;
        if ((before || after) && length_of(other) <= 2 && !is_prose(other) && !is_byte(other) &&
            !is_sign(other, CLOSERS "<>"))
            return other;
    }
    return NULL;
}

static bool may_be_spoilt_frame(const struct word *word)
{
    if (word->mark == '\\')
        return true;
    if (word->kind == FIGURE) /* RX: 01:02:03, or 10.20.30.40 */
        return (length_of(word) == 8 || length_of(word) == 11) && ispunct(word->start[2]) &&
               word->start[5] == word->start[2] && is_direction(label_of(word)) &&
               word[1].kind != NAME;
    if (word->kind == SIGN || word->kind == QUOTED || is_prose(word))
        return false;
    if (word->kind == NAME)
        return is_spoilt_name(word);
    const bool among_numbers = word[-1].kind == DIGITS && word[1].kind == DIGITS &&
                               word->separator == 0 && word[1].separator == 0 && word->width > 1;
    return among_numbers || (word->width > 6 && word->width % 2 == 1 && !is_number(word, 10));
}

/* As in NMEA: $NAME,...*2B */
static bool is_sentence(const struct line *line)
{
    const struct word *last = line->words + line->count - 1;
    return strchr("$!", *line->words->start) != NULL && is_byte(last) && is_sign(last - 1, "*");
}

/* A line with no words. If each number is sound, the fault is in what parts them. */
static enum verdict refuse_numbers(struct reading *reading, const struct word *odd)
{
    const struct line *line = &reading->line;
    if (reading->notation != IN_DECIMAL && is_value(odd, reading->notation) &&
        !parse_part(reading, line->ascii, line->comment, reading->notation))
        return REFUSED;
    return refuse_doubt(reading, (struct doubt){odd, "this line is neither a frame nor a title"});
}

static enum verdict judge_text(struct reading *reading)
{
    const struct word *odd = NULL;
    bool prose = false;
    for (const struct word *word = reading->line.words; word->kind != NO_WORD; word++) {
        if (may_be_spoilt_frame(word))
            return refuse_doubt(reading, (struct doubt){word, "this may or may not be a frame; if "
                                                              "it is, leave only its bytes"});
        prose = prose || (word->kind == NAME && is_prose(word));
        if (word->kind != SIGN && (odd == NULL || is_value(odd, reading->notation)))
            odd = word;
    }
    if (odd != NULL && !prose)
        return refuse_numbers(reading, odd);
    for (const struct word *word = reading->line.words; word->kind != NO_WORD; word++)
        if (names_length(word) && word[1].kind != DIGITS && !is_sign(word + 1, ":="))
            reading->lengths = WITH_LENGTHS;
    return NO_FRAME;
}

/* Headings such as D0 D1 D2 D3. */
static bool is_heading(const struct run *run)
{
    for (const struct word *word = run->first + 1; word < run->stop; word++)
        if (*word->start != *run->first->start ||
            number_of(word, 16) != number_of(word - 1, 16) + 1)
            return false;
    return run->stop - run->first >= 4 && isalpha(*run->first->start) &&
           run->first[-1].kind == NAME && run->first[-2].kind == NAME;
}

/* As in "connected to AA:BB:CC:DD:EE:FF" or "entry 0x400806b4". */
static bool is_address(const struct run *run)
{
    const struct word *first = run->first;
    const ptrdiff_t groups = run->stop - first;
    const bool shaped =
        groups == 1 ? first->mark != 0 : is_joined(first + 1) && (groups == 3 || groups == 6);
    return shaped && is_named(label_of(first),
                              "address addr mac bssid to from at entry load version firmware ");
}

/* The weightiest run, and in `rival` another that is as heavy. Of faint ones it is the last. */
static struct run best_run(const struct word *word, enum notation notation,
                           const struct word **rival)
{
    struct run best = {0};
    for (*rival = NULL; word->kind != NO_WORD; word++) {
        const bool remark = is_sign(word, "(") && is_prose(word + 1);
        if (remark && best.weight >= LIKELY)
            break;
        if (!is_value(word, notation) || is_measure(word))
            continue;
        const struct run run = run_at(word, notation);
        word = run.stop - 1;
        if (is_heading(&run) || is_address(&run))
            continue;
        if (run.weight > best.weight || best.weight == FAINT) {
            best = run;
            *rival = NULL;
        } else if (run.weight == best.weight && *rival == NULL) {
            *rival = run.first;
        }
    }
    return best;
}

/* A CAN identifier before bytes that nothing counts. Three digits may be a slip, and four or eight
 * may be bytes, so more must speak for it. */
static bool is_identifier(struct reading *reading, const struct word *word)
{
    const bool signed_off = is_sign(word + 1, ":");
    const struct word *first = word + 1 + signed_off;
    if (word->kind != DIGITS || word->mark == '-' || is_joined(word) || is_joined(word + 1) ||
        !is_byte(first))
        return false;
    const bool like_the_last = reading->had_id && has_last_prefix(reading, first);
    if (like_the_last && (word->width == 3 || word->width == 8))
        return true;
    if (word->width != 3 || number_of(word, 16) > 0x7ff || !is_byte(first + 1) ||
        looks_decimal(word))
        return false;
    if (signed_off)
        return !is_number(word, 10);
    const bool after_interface = word[-1].kind == NAME && isdigit(word[-1].stop[-1]);
    return word->mark != 0 || word[-1].kind == FIGURE || after_interface ||
           after_prefix_ahead(reading, first) != NULL;
}

/* It stands before the first two bytes, or before a last one. */
static const struct word *find_identifier(struct reading *reading)
{
    const struct word *first = reading->line.words;
    while (first[1].kind != NO_WORD && !(is_byte(first) && is_byte(first + 1)))
        first++;
    const struct word *id = labelled_identifier(&reading->line, first);
    return id == NULL && is_identifier(reading, label_of(first)) ? label_of(first) : id;
}

/* Whether its prefix, or the lines round it, show a run to be a frame. */
static bool is_announced(struct reading *reading, const struct word *start, const struct run *run)
{
    const struct word *first = run->first;
    if (first == start || (first == start + 1 && is_sign(start, OPENERS)) ||
        has_last_prefix(reading, first))
        return true;
    const struct word *label = label_of(first);
    if (label->kind == FIGURE && first->mark != 0) /* a logic analyser's row */
        return true;
    const bool verb = label == first - 1 && length_of(label) > 3; /* "Received 12" */
    const bool bracket = is_sign(label, "<") && is_glued(first);
    if (is_direction(label) && !verb && !bracket)
        return true;
    if (label < first - 1 && is_named(label - is_number(label, 10), "data payload frame packet "))
        return true;
    const struct word *there = after_prefix_ahead(reading, first);
    return there != NULL && is_value(there, reading->notation) &&
           run_at(there, reading->notation).weight >= LIKELY;
}

/* Whether it follows a mark or a label of a word or two, and is not in the midst of a sentence. */
static bool is_set_off(const struct line *line, const struct run *run)
{
    const struct word *before = run->first - 1;
    while (is_sign(before, OPENERS QUOTES))
        before--;
    return before < line->words + 2 || before->kind == FIGURE || is_sign(before, ":=|-") ||
           is_sign(before + 1, QUOTES) || before[1].separator != 0 || before[1].gap > 1;
}

/* A_FRAME if the run is to be taken for one. */
static enum verdict judge_run(struct reading *reading, const struct word *start,
                              const struct run *run)
{
    if (run->weight == SURE)
        return A_FRAME;
    const struct word *after = run->stop;
    while (is_sign(after, CLOSERS QUOTES "|"))
        after++;
    const bool last = after->kind == NO_WORD || is_sign(after, "(") || run->first->mark != 0;
    const bool one_digit =
        reading->notation == IN_HEX && run->stop == run->first + 1 && is_lone_digit(run->first);
    if (run->weight == FAINT && (!last || one_digit))
        return NO_FRAME;
    if (is_announced(reading, start, run))
        return A_FRAME;
    if (run->weight == FAINT || !is_set_off(&reading->line, run) || dump_follows(reading))
        return NO_FRAME;
    if (run->weight == LIKELY)
        return A_FRAME;
    return refuse_at(
        reading, run->first->start,
        "this may be a frame or a number; leave only the frame, or put # before the line");
}

/* In a list of quoted frames, where the next begins; else NULL. */
static const struct word *next_in_list(const struct run *run, enum notation notation)
{
    const struct word *stop = run->stop;
    const bool listed = is_sign(run->first - 1, QUOTES) && is_sign(stop, QUOTES) &&
                        is_sign(stop + 1, QUOTES) && stop[1].separator == ',' &&
                        (is_sign(run->first - 2, OPENERS) || is_sign(run->first - 2, QUOTES));
    return listed && is_value(stop + 2, notation) ? stop + 2 : NULL;
}

/* Frames in quotes, with commas between: ["0102", "03 04"]. */
static enum verdict read_quoted_run(struct reading *reading)
{
    const struct word *first = reading->resume;
    for (const struct word *word = reading->line.words; first == NULL && word->kind != NO_WORD;
         word++)
        if (is_sign(word, "[{") && is_sign(word + 1, QUOTES) &&
            is_value(word + 2, reading->notation))
            first = word + 2;
    if (first == NULL)
        return NOT_MINE;
    const struct run run = run_at(first, reading->notation);
    const struct word *next = next_in_list(&run, reading->notation);
    if (next == NULL && reading->resume == NULL)
        return NOT_MINE;
    if (next == NULL && !(is_sign(run.stop, QUOTES) && is_sign(run.stop + 1, CLOSERS)))
        return refuse_doubt(reading,
                            (struct doubt){run.stop, "expected a list of frames in quotes"});
    for (const struct word *word = first; word < run.stop; word++)
        append_value(&reading->frame.bits, word, reading->notation);
    return found_between(reading, first, run.stop, next);
}

enum verdict read_run(struct reading *reading)
{
    const struct line *line = &reading->line;
    const enum notation notation = reading->notation;
    enum verdict verdict = read_quoted_run(reading);
    if (verdict != NOT_MINE)
        return verdict;
    if (is_sentence(line))
        return refuse_at(reading, line->words->start, "this frame is text; --text reads it");
    if (notation == IN_HEX && broken_link(line) != NULL)
        return refuse_doubt(reading, (struct doubt){broken_link(line), "expected a byte"});

    const struct word *id = notation == IN_HEX ? find_identifier(reading) : NULL;
    const struct word *rival;
    struct run run = id != NULL ? best_run(id + 1, notation, &rival) : (struct run){0};
    id = run.first != NULL ? id : NULL;
    const struct word *start = id != NULL ? id + 1 : after_label(reading);
    if (id == NULL)
        run = best_run(start, notation, &rival);
    verdict = run.first != NULL ? judge_run(reading, start, &run) : NO_FRAME;
    if (verdict != A_FRAME)
        return verdict == NO_FRAME ? judge_text(reading) : verdict;

    const struct word *copy = notation == IN_HEX ? copy_of(line, run.first) : NULL;
    run.stop = copy != NULL ? copy : run.stop;
    for (const struct word *word = run.first; word < run.stop; word++)
        append_value(&reading->frame.bits, word, notation);

    struct doubt doubt = doubt_in_prefix(start, &run);
    if (doubt.word == NULL && notation == IN_HEX)
        doubt = doubt_in_run(&run);
    if (doubt.word == NULL && copy == NULL)
        doubt = doubt_in_note(&run, &reading->frame.bits);
    if (doubt.word == NULL && copy == NULL)
        doubt = (struct doubt){rival, "a second run of bytes: give each frame a line and one kind "
                                      "of separator, and put // before a note"};
    if (doubt.word != NULL)
        return refuse_doubt(reading, doubt);
    if (id != NULL && reading->lengths == LENGTHS_UNKNOWN)
        reading->lengths = WITHOUT_LENGTHS;
    set_identifier(reading, id);
    return found_between(reading, run.first, run.stop, NULL);
}
