/* Text between a backend's encoding and the UTF-8 that all of dmms works in. */
#include "host/postgres.h"

#include "catalog/namespace.h"
#include "common/unicode_norm.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"

/* SQL_ASCII declares no encoding, so its bytes pass as they are. */
static bool needs_conversion(void)
{
    return GetDatabaseEncoding() != PG_UTF8 && GetDatabaseEncoding() != PG_SQL_ASCII;
}

const char *host_to_utf8(const char *text, int length)
{
    return needs_conversion() ? pg_server_to_any(text, length, PG_UTF8) : text;
}

/* What the database's encoding lacks, and a character that was cut short, become '?'. */
static const char *convert_leniently(const char *text)
{
    StringInfoData converted;
    initStringInfo(&converted);
    for (int left = (int)strlen(text), length = 0; left > 0; text += length, left -= length) {
        length = pg_encoding_verifymbchar(PG_UTF8, text, left);
        if (length < 0 || (length > 1 && needs_conversion())) {
            unsigned char character[MAX_CONVERSION_GROWTH * MAX_MULTIBYTE_CHAR_LEN + 1] = "";
            Oid conversion = FindDefaultConversionProc(PG_UTF8, GetDatabaseEncoding());
            if (length > 0 && OidIsValid(conversion))
                pg_do_encoding_conversion_buf(conversion, PG_UTF8, GetDatabaseEncoding(),
                                              (unsigned char *)text, length, character,
                                              sizeof character, true);
            appendStringInfoString(&converted, character[0] != '\0' ? (char *)character : "?");
            length = Max(length, 1);
        } else
            appendBinaryStringInfo(&converted, text, length);
    }
    return converted.data;
}

const char *host_from_utf8(const char *text)
{
    const char *rest = text;
    while (*rest != '\0' && !IS_HIGHBIT_SET(*rest))
        rest++;
    if (*rest == '\0' || GetDatabaseEncoding() == PG_SQL_ASCII ||
        (!needs_conversion() && pg_verify_mbstr(PG_UTF8, rest, (int)strlen(rest), true)))
        return text;
    return convert_leniently(text);
}

/* An accent may be typed as a character of its own, as macOS does; NFC joins it to its letter. */
const char *host_compose_accents(const char *text)
{
    int length = (int)strlen(text);
    if (strpbrk(text, "\xCC\xCD") == NULL || !pg_verify_mbstr(PG_UTF8, text, length, true))
        return text;
    pg_wchar *characters = NEW(pg_wchar, length + 1);
    pg_encoding_mb2wchar_with_len(PG_UTF8, text, characters, length);
    characters = unicode_normalize(UNICODE_NFC, characters);
    int count = (int)pg_wchar_strlen(characters);
    char *composed = NEW(char, MAX_MULTIBYTE_CHAR_LEN *count + 1);
    pg_encoding_wchar2mb_with_len(PG_UTF8, characters, composed, count);
    return composed;
}
