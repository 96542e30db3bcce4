/* Text in the encodings that Windows used before UTF-8. */
#ifndef OS_CODE_PAGE_H
#define OS_CODE_PAGE_H

#include <stdbool.h>
#include <stddef.h>

/* Converts text in a Windows code page, such as 1252, to UTF-8. Fails if the text is not valid
 * there, or if this system lacks the page. */
bool os_decode(unsigned code_page, const char *text, char *utf8, size_t size);

#endif
