#include "measure.h"

#include <stdlib.h>

enum { LINES = 200000, FRAME_SIZE = 8, ROUNDS = 5 };

static void time_log(const char *name, const char *label, const char *separator)
{
    uint8_t *bytes = random_bytes((size_t)LINES * FRAME_SIZE);
    FILE *log = fopen("log", "w");
    if (log == NULL)
        fail("cannot write the log");
    for (size_t i = 0; i < (size_t)LINES * FRAME_SIZE; i++)
        fprintf(log, "%s%02x%s", i % FRAME_SIZE == 0 ? label : separator, bytes[i],
                (i + 1) % FRAME_SIZE == 0 ? "\n" : "");
    fclose(log);
    free(bytes);
    double seconds;
    race(&(struct contender){time_command, "./crc sum --hex-file log"}, 1, ROUNDS, &seconds);
    report(name, 1e6 * seconds / LINES, NO_TARGET, 0, "%.0f ms", 1e3 * seconds);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "Pasted logs of 8-byte frames: microseconds for each line");
    time_log("plain hex", "", " ");
    time_log("candump", " (1700000000.123456)  can0  123   [8]  ", " ");
    time_log("candump -L", "(1700000000.123456) can0 123#", "");
    time_log("a time and a label", "10:15:20.123 RX: ", " ");
    time_log("a long label", "[10:15:20][D][uart_debug:114]: <<< ", ":");
    time_log("a table of CAN frames", "166064000,000002A5,false,Rx,0,8,", ",");
    return bench_finish();
}
