#include "code_page.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#ifdef __OpenBSD__ /* whose C library has no iconv */
bool os_decode(unsigned code_page, const char *text, char *utf8, size_t size)
{
    (void)code_page, (void)text, (void)utf8, (void)size;
    errno = EINVAL;
    return false;
}
#else
#include <iconv.h>

bool os_decode(unsigned code_page, const char *text, char *utf8, size_t size)
{
    char name[16];
    snprintf(name, sizeof name, "CP%u", code_page);
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1 && (code_page == 932 || code_page == 936)) /* musl's names */
        converter = iconv_open("UTF-8", code_page == 932 ? "SJIS" : "GBK");
    if ((intptr_t)converter == -1)
        return false;
    union {
        const char *kept;
        char *as_iconv_wants;
    } from = {text};
    size_t left = strlen(text) + 1;
    const bool converted = iconv(converter, &from.as_iconv_wants, &left, &utf8, &size) == 0;
    iconv_close(converter);
    return converted;
}
#endif
