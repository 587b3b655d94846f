#include "pg/dematel/array.h"

#include "catalog/pg_type.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"

#include "pg/values.h"
#include "text/names.h"

#define SHAPE_HINT "Give a row and a column for each factor, as in ARRAY[[0, 2], [1, 0]]."
#define LABEL_HINT "Give each row of the matrix a label of its own."
#define NUMBER_ROOM 12
#define BLANKS " \t\r\n"

static const Range RATING_RANGE = AT_LEAST(0);

static int size_of_square(ArrayType *array)
{
    if (ARR_NDIM(array) == 0)
        return 0;
    if (ARR_NDIM(array) != 2)
        host_fail(ERR_ARRAY_SHAPE, SHAPE_HINT,
                  "matrix must be square, with two dimensions, but has %d", ARR_NDIM(array));
    const int *lengths = ARR_DIMS(array);
    if (lengths[0] != lengths[1])
        host_fail(ERR_ARRAY_SHAPE, SHAPE_HINT, "matrix must be square, but is %d by %d", lengths[0],
                  lengths[1]);
    host_check_limit(lengths[0], DEMATEL_MAX_FACTORS, "factors");
    return lengths[0];
}

static _Noreturn void fail_cell(ArrayType *array, int from, int to, ErrorKind kind,
                                const char *hint, const char *value, const char *complaint)
{
    host_fail(kind, hint, "matrix[%d][%d]: %s %s", ARR_LBOUND(array)[0] + from,
              ARR_LBOUND(array)[1] + to, value, complaint);
}

/* NULLs take no room in an array, so one that has any is unpacked. */
static const double *cells_of(ArrayType *array, int size)
{
    const double *stored = (const double *)ARR_DATA_PTR(array);
    const bits8 *present = ARR_NULLBITMAP(array);
    if (present == NULL)
        return stored;
    double *cells = NEW(double, (size_t)size *size);
    for (int from = 0, at = 0; from < size; from++) {
        for (int to = 0; to < size; to++, at++)
            if (present[at / BITS_PER_BYTE] & 1 << at % BITS_PER_BYTE)
                cells[at] = *stored++;
            else if (from != to)
                fail_cell(array, from, to, ERR_NULL_VALUE, "Write 0 for no influence.", "NULL",
                          "is allowed only on the diagonal");
        host_poll();
    }
    return cells;
}

static void check_row(ArrayType *array, const double *row, int from, int size)
{
    for (int to = 0; to < size; to++) {
        if (row[to] >= 0 && row[to] <= RANGE_MAX_MAGNITUDE)
            continue;
        ErrorKind kind = ERR_INVALID_VALUE;
        const char *complaint = range_complaint(&RATING_RANGE, row[to], &kind);
        fail_cell(array, from, to, kind, DEMATEL_RATING_HINT, number_text(row[to]), complaint);
    }
    if (row[from] != 0)
        fail_cell(array, from, from, ERR_INVALID_VALUE, DEMATEL_DIAGONAL_HINT,
                  number_text(row[from]), "is on the diagonal, which must be 0");
    host_poll();
}

static const char *const *numbered_labels(int size)
{
    const char **labels = NEW(const char *, size);
    char *digits = host_alloc_unzeroed(size, NUMBER_ROOM);
    for (int i = 0; i < size; i++, digits += NUMBER_ROOM) {
        pg_ltoa(i + 1, digits);
        labels[i] = digits;
    }
    return labels;
}

static void check_labels(const char *const *labels, int count, int size)
{
    if (count != size)
        host_fail(ERR_ARRAY_SHAPE, LABEL_HINT, "matrix has %d rows, but labels has %d", size,
                  count);
    Names *seen = names_new(NAMES_IGNORE_CASE);
    for (int i = 0; i < count; i++) {
        if (labels[i] == NULL)
            host_fail(ERR_NULL_VALUE, LABEL_HINT, "labels: item %d is NULL or blank", i + 1);
        int first = names_add(seen, labels[i]);
        if (first != i)
            host_fail(ERR_INVALID_VALUE, LABEL_HINT, "labels: item %d, \"%s\", repeats item %d",
                      i + 1, labels[i], first + 1);
        host_poll();
    }
}

DematelMatrix dematel_array_matrix(Datum array, const char *const *labels, int label_count)
{
    ArrayType *flat = DatumGetArrayTypeP(array);
    int size = size_of_square(flat);
    if (labels != NULL)
        check_labels(labels, label_count, size);
    const double *cells = cells_of(flat, size);
    for (int from = 0; from < size; from++)
        check_row(flat, cells + (size_t)from * size, from, size);
    return (DematelMatrix){size, labels != NULL ? labels : numbered_labels(size), cells};
}

/* [[0, 1], [2, 0]], as JSON and ARRAY write it, in PostgreSQL's braces. */
static char *with_braces(const char *text)
{
    char *literal = COPY(text, strlen(text) + 1);
    for (char *at = literal; (at = strpbrk(at, "[]")) != NULL; host_poll())
        *at = *at == '[' ? '{' : '}';
    return literal;
}

bool dematel_literal_matrix(const char *text, DematelMatrix *matrix)
{
    if (pg_strncasecmp(text, "array", strlen("array")) == 0) {
        text += strlen("array");
        text += strspn(text, BLANKS);
    }
    if (*text != '{' && *text != '[')
        return false;
    char *literal = strchr(text, '{') != NULL ? unconstify(char *, text) : with_braces(text);
    *matrix =
        dematel_array_matrix(OidInputFunctionCall(F_ARRAY_IN, literal, FLOAT8OID, -1), NULL, 0);
    return true;
}
