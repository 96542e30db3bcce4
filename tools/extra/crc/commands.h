/* The commands of crc, each in a file of its name. */
#ifndef CRC_COMMANDS_H
#define CRC_COMMANDS_H

#include "cli/parse/options.h"

struct subcommand {
    struct command command;
    enum exit_status (*run)(struct operands operands);
};

extern const struct subcommand sum_command, check_command, append_command, verify_command,
    trace_command, list_command, show_command, gen_command, analyze_command, find_command,
    stamp_command, choose_command, repair_command, compare_command;

#endif
