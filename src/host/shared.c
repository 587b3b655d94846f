/* The part of the host that is the same in a backend and outside one. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "host/backend.h"
#include "host/host.h"

/* Touching new memory takes up to a second for each GB. */
#define BYTES_BETWEEN_POLLS ((size_t)8 << 20)

void *host_alloc(size_t count, size_t size)
{
    char *block = host_alloc_unzeroed(count, size);
    size_t done = 0;
    for (; count * size - done > BYTES_BETWEEN_POLLS; done += BYTES_BETWEEN_POLLS) {
        memset(block + done, 0, BYTES_BETWEEN_POLLS);
        host_poll();
    }
    memset(block + done, 0, count * size - done);
    return block;
}

void *host_copy(const void *from, size_t count, size_t size)
{
    char *block = host_alloc_unzeroed(count, size);
    for (size_t done = 0, left = count * size; left > 0;) {
        size_t step = left < BYTES_BETWEEN_POLLS ? left : BYTES_BETWEEN_POLLS;
        memcpy(block + done, (const char *)from + done, step);
        done += step;
        left -= step;
        if (left > 0)
            host_poll();
    }
    return block;
}

char *host_format_list(const char *format, va_list arguments)
{
    va_list trial;
    va_copy(trial, arguments);
    int length = vsnprintf(NULL, 0, format, trial);
    va_end(trial);
    if (length < 0)
        backend_fail(ERR_LIMIT, "text is too long", NULL, NULL);
    char *text = host_alloc_unzeroed((size_t)length + 1, 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *host_format(const char *format, ...)
{
    HOST_FORMAT_REST(text, format);
    return text;
}

void host_fail(ErrorKind kind, const char *hint, const char *format, ...)
{
    HOST_FORMAT_REST(message, format);
    backend_fail(kind, message, NULL, hint);
}

void host_fail_detail(ErrorKind kind, const char *detail, const char *hint, const char *format, ...)
{
    HOST_FORMAT_REST(message, format);
    backend_fail(kind, message, detail, hint);
}

void host_warn(const char *hint, const char *format, ...)
{
    HOST_FORMAT_REST(message, format);
    backend_report(REPORT_WARNING, message, hint);
    host_free(message);
}

void host_notice(const char *format, ...)
{
    HOST_FORMAT_REST(message, format);
    backend_report(REPORT_NOTICE, message, NULL);
    host_free(message);
}

void host_debug(const char *format, ...)
{
    HOST_FORMAT_REST(message, format);
    backend_report(REPORT_DEBUG, message, NULL);
    host_free(message);
}

void host_check_limit(double size, double limit, const char *what)
{
    if (size > limit)
        host_fail(ERR_LIMIT, HOST_LIMIT_HINT, "too many %s: %.0f, and the limit is %.0f", what,
                  size, limit);
}

double host_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
