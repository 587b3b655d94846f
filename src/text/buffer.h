/* Text that grows. Start from {0}. */
#ifndef DMMS_TEXT_BUFFER_H
#define DMMS_TEXT_BUFFER_H

#include "host/host.h"

typedef struct {
    char *text; /* NULL until something is added */
    size_t length, capacity;
} TextBuffer;

void buffer_add_bytes(TextBuffer *buffer, const char *bytes, size_t length);
void buffer_add(TextBuffer *buffer, const char *format, ...) HOST_PRINTF(2);
/* Never NULL. */
const char *buffer_text(const TextBuffer *buffer);

/* For messages: "a", "b", "c" and 12 more. */
const char *quoted_list(const char *const *items, int count);

#endif
