#include "sandbox.h"

#include <stdlib.h>

struct os_sandbox {
    int ruleset;        /* Landlock's, or -1 */
    uint64_t file_uses; /* those that this kernel can forbid */
    bool filters;
};

#if !defined(__linux__) || defined(__ANDROID__) || defined(__mips__) || defined(__alpha__)

struct os_protection os_protection(void)
{
    return (struct os_protection){0};
}

struct os_sandbox *os_sandbox_make(void)
{
    return calloc(1, sizeof(struct os_sandbox));
}

bool os_sandbox_allow(struct os_sandbox *sandbox, const char *path, enum os_access access)
{
    (void)sandbox, (void)path, (void)access;
    return true;
}

bool os_sandbox_enter(const struct os_sandbox *sandbox)
{
    (void)sandbox;
    return true;
}

void os_sandbox_free(struct os_sandbox *sandbox)
{
    free(sandbox);
}

#else

#include <errno.h>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The kernel's interface is spelled out here, because musl and older systems have no headers for
 * it. MIPS and Alpha number their calls differently, and are left out above. */

/* Landlock */

enum { CREATE_RULESET = 444, ADD_RULE = 445, RESTRICT_SELF = 446 };
enum { ASK_VERSION = 1, RULE_PATH_BENEATH = 1 };

/* The version of Landlock that brought each. */
enum { SINCE_REFER = 2, SINCE_TRUNCATE = 3, SINCE_TCP = 4, SINCE_SCOPES = 6 };

enum {
    EXECUTE = 1 << 0,
    WRITE_FILE = 1 << 1,
    READ_FILE = 1 << 2,
    READ_DIRECTORY = 1 << 3,
    MAKE_DEVICE = 1 << 6 | 1 << 11,
    REFER = 1 << 13,
    TRUNCATE = 1 << 14,
    FIRST_FILE_USES = REFER - 1,
    BIND_AND_CONNECT = 3,
    ABSTRACT_SOCKETS_AND_SIGNALS = 3,
};

struct ruleset {
    uint64_t file_uses, network_uses, scopes;
};

/* The kernel reads the first 12 bytes. */
struct path_rule {
    uint64_t allowed;
    int32_t fd;
};

/* 0 if there is no Landlock. */
static long landlock_version(void)
{
    const long version = syscall(CREATE_RULESET, NULL, (size_t)0, ASK_VERSION);
    return version > 0 ? version : 0;
}

/* Seccomp */

#if defined(__x86_64__) && !defined(__ILP32__)
#define ARCHITECTURE 0xc000003e
#elif defined(__aarch64__) && !defined(__AARCH64EB__)
#define ARCHITECTURE 0xc00000b7
#else
#define ARCHITECTURE 0 /* we have no filter for it */
#endif

enum { FILTER_MODE = 2, IO_URING_SETUP = 425, FIRST_X32_CALL = 0x40000000 };
enum { LOAD = 0x20, IF_EQUAL = 0x15, IF_AT_LEAST = 0x35, RETURN = 0x06 };
enum { CALL_NUMBER_AT = 0, ARCHITECTURE_AT = 4, ALLOW = 0x7fff0000, FAIL_WITH = 0x50000 };

struct instruction {
    uint16_t code;
    uint8_t skip_if_true, skip_if_false;
    uint32_t operand;
};

struct filter {
    unsigned short length;
    const struct instruction *instructions;
};

/* A kernel that has filters finds fault with the address; any other, with the request. */
static bool can_filter(void)
{
    return ARCHITECTURE != 0 && prctl(PR_SET_SECCOMP, (long)FILTER_MODE, NULL, 0L, 0L) != 0 &&
           errno == EFAULT;
}

/* io_uring could open a socket too. Calls by another architecture's numbers all fail. */
static bool install_filter(void)
{
#if ARCHITECTURE != 0
    static const struct instruction instructions[] = {
        {LOAD, 0, 0, ARCHITECTURE_AT}, {IF_EQUAL, 0, 7, ARCHITECTURE},
        {LOAD, 0, 0, CALL_NUMBER_AT},  {IF_AT_LEAST, 5, 0, FIRST_X32_CALL},
        {IF_EQUAL, 4, 0, SYS_socket},  {IF_EQUAL, 3, 0, IO_URING_SETUP},
        {IF_EQUAL, 2, 0, SYS_setsid},  {IF_EQUAL, 1, 0, SYS_setpgid},
        {RETURN, 0, 0, ALLOW},         {RETURN, 0, 0, FAIL_WITH | EPERM},
    };
    const struct filter filter = {sizeof instructions / sizeof *instructions, instructions};
    return prctl(PR_SET_SECCOMP, (long)FILTER_MODE, &filter, 0L, 0L) == 0;
#else
    return false;
#endif
}

/* Both together */

struct os_protection os_protection(void)
{
    const long version = landlock_version();
    const bool filters = can_filter();
    return (struct os_protection){.files = version > 0,
                                  .truncation = version >= SINCE_TRUNCATE,
                                  .tcp = version >= SINCE_TCP || filters,
                                  .sockets = filters,
                                  .signals = version >= SINCE_SCOPES};
}

struct os_sandbox *os_sandbox_make(void)
{
    const long version = landlock_version();
    const struct ruleset ruleset = {
        .file_uses = FIRST_FILE_USES | (version >= SINCE_REFER ? REFER : 0U) |
                     (version >= SINCE_TRUNCATE ? TRUNCATE : 0U),
        .network_uses = version >= SINCE_TCP ? BIND_AND_CONNECT : 0U,
        .scopes = version >= SINCE_SCOPES ? ABSTRACT_SOCKETS_AND_SIGNALS : 0U,
    };
    struct os_sandbox *sandbox = malloc(sizeof *sandbox);
    if (sandbox == NULL)
        return NULL;
    *sandbox = (struct os_sandbox){-1, ruleset.file_uses, can_filter()};
    if (version == 0)
        return sandbox;
    sandbox->ruleset = (int)syscall(CREATE_RULESET, &ruleset, sizeof ruleset, 0);
    if (sandbox->ruleset >= 0)
        return sandbox;
    free(sandbox);
    return NULL;
}

bool os_sandbox_allow(struct os_sandbox *sandbox, const char *path, enum os_access access)
{
    struct os_file file;
    if (sandbox->ruleset < 0)
        return true;
    struct path_rule rule = {
        .allowed = access == OS_MAY_WRITE ? sandbox->file_uses & ~(uint64_t)MAKE_DEVICE
                                          : EXECUTE | READ_FILE | READ_DIRECTORY,
        .fd = open(path, O_PATH | O_CLOEXEC),
    };
    if (rule.fd < 0)
        return false;
    if (!os_describe_path(path, &file) || file.kind != OS_DIRECTORY)
        rule.allowed &= EXECUTE | WRITE_FILE | READ_FILE | TRUNCATE;
    const bool added = syscall(ADD_RULE, sandbox->ruleset, RULE_PATH_BENEATH, &rule, 0) == 0;
    close(rule.fd);
    return added;
}

/* So that a program which root runs cannot, for example, set the clock or load a module. */
static bool drop_capabilities(void)
{
    enum { VERSION_3 = 0x20080522 };
    uint32_t header[2] = {VERSION_3, 0};
    const uint32_t none[6] = {0};
    return syscall(SYS_capset, header, none) == 0;
}

bool os_sandbox_enter(const struct os_sandbox *sandbox)
{
    if (sandbox->ruleset < 0 && !sandbox->filters)
        return true;
    return prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) == 0 &&
           (geteuid() != 0 || drop_capabilities()) &&
           (sandbox->ruleset < 0 || syscall(RESTRICT_SELF, sandbox->ruleset, 0) == 0) &&
           (!sandbox->filters || install_filter());
}

void os_sandbox_free(struct os_sandbox *sandbox)
{
    if (sandbox != NULL && sandbox->ruleset >= 0)
        close(sandbox->ruleset);
    free(sandbox);
}

#endif
