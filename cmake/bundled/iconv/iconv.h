/* The interface of POSIX. musl's own header needs the rest of musl. */
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef void* iconv_t;

iconv_t iconv_open(const char* to, const char* from);
size_t iconv(iconv_t handle, char** input, size_t* input_left, char** output, size_t* room);
int iconv_close(iconv_t handle);

#ifdef __cplusplus
}
#endif
