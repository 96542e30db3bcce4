#include "code_page.h"

#include "cli/os/windows/win32.h"

bool os_decode(unsigned code_page, const char *text, char *utf8, size_t size)
{
    wchar_t wide[OS_PATH_SIZE];
    return widen(code_page, text, wide) && narrow(wide, utf8, size);
}
