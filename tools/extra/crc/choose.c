#include "commands.h"

static enum exit_status run(struct operands operands)
{
    (void)operands;
    fail("this command is not written yet");
}

const struct subcommand choose_command = {.command = {.name = "crc choose",
                                                      .usage = "",
                                                      .summary = "Not written yet.",
                                                      .description = "",
                                                      .examples = ""},
                                          .run = run};
