/* musl's iconv switches to a UTF-8 locale, to read and write UTF-8 with its C library. Here utf8proc does that. */
#pragma once

#include <utf8proc.h>

#define locale_t int
#define CURRENT_LOCALE ((int){0})
#define UTF8_LOCALE 0

static inline size_t read_utf8(int32_t* code, const char* bytes, size_t size) {
  const utf8proc_ssize_t length = utf8proc_iterate((const uint8_t*)bytes, size < 4 ? size : 4, code);
  return length < 0 ? (size_t)-1 : length;
}

#define wchar_t int32_t /* that of Windows is too narrow for a character */
#define mbrtowc(code, bytes, size, state) read_utf8(code, bytes, size)
#define wctomb(bytes, code) utf8proc_encode_char(code, (uint8_t*)(bytes))
