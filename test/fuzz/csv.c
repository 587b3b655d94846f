#include "fuzz.h"

#include "text/csv/decode.h"
#include "text/csv/delimiter.h"

/* Every row, with all its cells in quotes, must read back the same. */
static void check_row(const CsvRows *rows)
{
    TextBuffer line = {0};
    for (int i = 0; i < rows->count; i++) {
        buffer_add(&line, "%s\"", i > 0 ? "," : "");
        for (const char *at = csv_cell(rows, i); *at != '\0'; at++)
            buffer_add(&line, *at == '"' ? "\"\"" : "%c", *at);
        buffer_add(&line, "\"");
    }
    buffer_add(&line, "\n");
    CsvRows again = csv_rows(line.text, ",");
    REQUIRE(csv_try_row(&again) && again.flaw == CSV_WELL_FORMED && again.count == rows->count);
    for (int i = 0; i < rows->count; i++)
        REQUIRE(strcmp(csv_cell(rows, i), csv_cell(&again, i)) == 0);
}

static void read_file(void *argument)
{
    const Input *input = argument;
    csv_check_file((const char *)input->bytes, input->size);
    const char *text = csv_decode((const char *)input->bytes, input->size, CSV_UNKNOWN_ENCODING);
    CsvRows rows = csv_open(text, NULL);
    for (int above = 0; csv_next_row(&rows); above = rows.line) {
        REQUIRE(rows.line > above && rows.line <= csv_line_at(text, strlen(text)));
        check_row(&rows);
    }
    REQUIRE(*rows.at == '\0');
}

static void fuzz(const Input *input)
{
    StandaloneCall call = {0};
    REQUIRE(standalone_call(&call, read_file, &(Input){input->bytes, input->size}) ||
            call.kind == ERR_BAD_TEXT);
}
