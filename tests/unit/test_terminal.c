/* The tools at a pseudo-terminal: prompts, hints, colour, progress and Ctrl-C. */
#include "check.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

static int terminal;
static pid_t child;

static void start(const char *command)
{
    describe_case("%s", command);
    terminal = posix_openpt(O_RDWR | O_NOCTTY);
    if (terminal < 0 || grantpt(terminal) != 0 || unlockpt(terminal) != 0)
        fail("cannot open a pseudo-terminal");
    const int inside = open(ptsname(terminal), O_RDWR | O_NOCTTY);
    child = fork();
    if (child == 0) {
        setsid();
        ioctl(inside, TIOCSCTTY, 0);
        signal(SIGINT, SIG_DFL);
        for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
            dup2(inside, fd);
        close(terminal);
        execlp("sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    close(inside);
}

static bool next_character(char *c)
{
    enum { PATIENCE_MS = 60000 };
    return poll(&(struct pollfd){.fd = terminal, .events = POLLIN}, 1, PATIENCE_MS) > 0 &&
           read(terminal, c, 1) == 1;
}

/* Reads the screen up to the text. */
static bool shows(const char *text)
{
    const size_t length = strlen(text);
    char latest[100] = "";
    while (strcmp(latest, text) != 0) {
        memmove(latest, latest + 1, length);
        if (!next_character(&latest[length - 1]))
            return false;
    }
    return true;
}

static bool answers(const char *keys, const char *text)
{
    return write(terminal, keys, strlen(keys)) > 0 && shows(text);
}

/* The exit status, as a shell gives it. */
static int ending(void)
{
    int status = 0;
    for (char c; next_character(&c);)
        ;
    waitpid(child, &status, 0);
    close(terminal);
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

static void a_typo_is_asked_again(void)
{
    start("exec hamming74");
    CHECK(shows("4 or 7 bits (q to quit)> "));
    CHECK(answers("00l1\n", "hamming74: column 3: 'l' is not a bit") && shows("> "));
    CHECK(answers("\n", "> "));
    CHECK(answers("0001\n", "0001 011") && shows("> "));
    CHECK(answers(" Q\n", "\n") && ending() == 0);

    start("exec crcsim");
    CHECK(shows("you want to send: "));
    CHECK(answers("many\n", "'m' is not a digit") && shows("you want to send: "));
    CHECK(answers("5\n", "(k): "));
    CHECK(answers("\4", "\n") && ending() == 0);
}

static void hints_and_colour(void)
{
    start("crc_encoder missing out 1101 4");
    CHECK(shows("input file open error.") && shows("No such file") && ending() == 2);
    start("crc sum -m 'CRC-16/CCITT skip=1' --text A");
    CHECK(shows("here it means CRC-16/KERMIT") && shows("sum covers all") && ending() == 0);
    start("hamming74 --positional 0011 0111 0101");
    CHECK(shows("one word of 12 bits, see 'hamming --help'") && ending() == 0);
    start("echo 10110 | hamming74");
    CHECK(shows("got 5; for other lengths, see 'hamming --help'") && ending() == 2);
    start("crc append -m CRC-32/MPEG-2 --swap 4 --hex c2a507f4");
    CHECK(shows("use -m stm32") && shows("c2a507f4b5e8b5cd") && ending() == 0);
    start("crc append -m 'X-25 escape=hdlc' --hex 7d5e");
    CHECK(shows("add --escaped") && ending() == 0);
    start("NO_COLOR= hamming74 --explain 0011000");
    CHECK(shows("0011\033[1;31m[0]\033[0m00") && ending() == 0);
    start("NO_COLOR=1 hamming74 --explain 0011000");
    CHECK(shows("0011[0]00") && ending() == 0);
}

static void records_taken_as_text_are_noted(void)
{
    start("echo :00000001FF >a.hex && echo >b && crc sum b a.hex");
    CHECK(shows("a.hex looks like Intel HEX, but is taken as text") && ending() == 0);
    start("crc verify a.hex");
    CHECK(shows("give --image-format auto") && shows("FAILED") && ending() == 1);
    start("echo S9030000FC >a.s19 && crc append <a.s19");
    CHECK(shows("standard input looks like S-records") && shows("S9030000FC") && ending() == 0);
}

static void long_work_shows_progress(void)
{
    start("exec crcsim 1e15 20 110101 0.01");
    CHECK(shows("0.0%  about"));
    CHECK(answers("\3", "Undetected: ") && shows("interrupted after") && ending() == 128 + SIGINT);
    start("exec crc sum /dev/zero");
    CHECK(shows(" MiB"));
    CHECK(answers("\3", "") && ending() == 128 + SIGINT);
}

int main(void)
{
    RUN(a_typo_is_asked_again);
    RUN(hints_and_colour);
    RUN(records_taken_as_text_are_noted);
    RUN(long_work_shows_progress);
    return 0;
}
