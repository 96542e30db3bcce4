/* A program's prompt: the text that it prints first in every case with typed input. */
#ifndef GRADE_PROMPT_H
#define GRADE_PROMPT_H

#include "run.h"

/* `runs` has one for each case. The prompt ends between words, and may be empty. */
struct buffer find_prompt(const struct suite *suite, const struct run *runs, size_t program);

/* A program that loops asks again after its answer. This takes those later prompts out. */
void drop_repeated_prompts(struct buffer *printed, const struct buffer *prompt);

#endif
