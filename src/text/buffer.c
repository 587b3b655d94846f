#include "text/buffer.h"

#include <string.h>

#define MOST_LISTED 20

void buffer_add_bytes(TextBuffer *buffer, const char *bytes, size_t length)
{
    RESERVE(buffer->text, buffer->capacity, buffer->length + length + 1);
    memcpy(buffer->text + buffer->length, bytes, length);
    buffer->length += length;
    buffer->text[buffer->length] = '\0';
}

void buffer_add(TextBuffer *buffer, const char *format, ...)
{
    HOST_FORMAT_REST(text, format);
    buffer_add_bytes(buffer, text, strlen(text));
    host_free(text);
}

const char *buffer_text(const TextBuffer *buffer)
{
    return buffer->text == NULL ? "" : buffer->text;
}

const char *quoted_list(const char *const *items, int count)
{
    TextBuffer list = {0};
    for (int i = 0; i < count && i < MOST_LISTED; i++)
        buffer_add(&list, "%s\"%s\"", i == 0 ? "" : ", ", items[i]);
    if (count > MOST_LISTED)
        buffer_add(&list, " and %d more", count - MOST_LISTED);
    return buffer_text(&list);
}
