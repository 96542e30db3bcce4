#include "stopwatch.h"

#include "cli/base/progress.h"
#include "cli/os/os.h"

enum { MEMORY_LIMIT = 900 << 20 };

static void show_progress(void *context)
{
    const struct stopwatch *watch = context;
    progress_update((uint64_t)(1e3 * (os_seconds() - watch->start)),
                    (uint64_t)(1e3 * watch->allowed) + 1);
}

struct codec_limits limits_with_progress(struct stopwatch *watch)
{
    return (struct codec_limits){watch->allowed, MEMORY_LIMIT, show_progress, watch};
}
