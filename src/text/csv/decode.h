/* From the bytes of a file to UTF-8 text. */
#ifndef DMMS_TEXT_CSV_DECODE_H
#define DMMS_TEXT_CSV_DECODE_H

#include "host/host.h"

#define CSV_MAX_BYTES 100000000

typedef enum {
    CSV_UNKNOWN_ENCODING,
    CSV_UTF8,
    CSV_UTF16, /* in the byte order that the file shows */
    CSV_UTF16_LE,
    CSV_UTF16_BE,
    CSV_WINDOWS_1252,
} CsvEncoding;

#define CSV_ENCODING_HINT "Give the file's encoding, as in encoding => 'WIN1250'."

/* Refuses a file that is too large, and names a workbook or an archive as what it is. */
void csv_check_file(const char *bytes, size_t size);
/* Valid UTF-8 with a terminator, and without a byte-order mark. */
char *csv_decode(const char *bytes, size_t size, CsvEncoding given);
/* The line, from 1, on which text[offset] stands. */
int csv_line_at(const char *text, size_t offset);

#endif
