#include "upload.h"

#include <stdlib.h>
#include <string.h>

bool same_student(const struct upload *a, const struct upload *b)
{
    return a->platform == b->platform && a->platform != NO_PLATFORM && strcmp(a->key, b->key) == 0;
}

void upload_free(struct upload *upload)
{
    free(upload->key);
    free(upload->name);
    free(upload->id);
    free(upload->file);
    *upload = (struct upload){0};
}

char *text_between(const char *start, const char *end)
{
    return text_of("%.*s", (int)(end - start), start);
}
