#include "pg/vibration/arrays.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "port/pg_bitutils.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

/*
 * A numeric's short stored form, which pg_upgrade keeps fixed: a 16-bit header, then digits in base
 * 10000. The header holds the sign and the power of 10000 of the first digit.
 */
#define STORED_FORM_MASK 0xC000
#define STORED_FORM_SHORT 0x8000
#define STORED_NEGATIVE 0x2000
#define STORED_WEIGHT_NEGATIVE 0x0040
#define STORED_WEIGHT_MASK 0x003F

/* One operation on two exact doubles is rounded correctly. False where they are not exact. */
static bool convert_short_numeric(const char *bytes, int words, double *value)
{
    static const double powers[] = {1, 1e4, 1e8, 1e12, 1e16, 1e20};
    uint16 header;
    memcpy(&header, bytes, sizeof header);
    if ((header & STORED_FORM_MASK) != STORED_FORM_SHORT || words > 5)
        return false;

    int64 digits = 0;
    for (int i = 1; i < words; i++) {
        int16 digit;
        memcpy(&digit, bytes + i * sizeof digit, sizeof digit);
        digits = digits * 10000 + digit;
    }
    int power = (header & STORED_WEIGHT_MASK) - (header & STORED_WEIGHT_NEGATIVE) - (words - 2);
    if (digits > INT64CONST(1) << 53 || abs(power) >= LENGTH_OF(powers))
        return false;
    double whole = (double)((header & STORED_NEGATIVE) ? -digits : digits);
    *value = power < 0 ? whole / powers[-power] : whole * powers[power];
    return true;
}

double numeric_as_double(Datum numeric)
{
    const struct varlena *stored = (const struct varlena *)DatumGetPointer(numeric);
    double value;
    if (!VARATT_IS_EXTERNAL(stored) && !VARATT_IS_COMPRESSED(stored) &&
        convert_short_numeric(VARDATA_ANY(stored), (int)(VARSIZE_ANY_EXHDR(stored) / 2), &value))
        return value;
    return DatumGetFloat8(DirectFunctionCall1(numeric_float8, numeric));
}

static int count_elements(ArrayType *array)
{
    return ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
}

static bool is_present(const bits8 *bitmap, int index)
{
    return !bitmap || (bitmap[index / 8] & (1 << (index % 8)));
}

/* NULLs take no room in an array's data, so this many values lie there side by side. */
static int count_present(ArrayType *array)
{
    int count = count_elements(array);
    const bits8 *bitmap = ARR_NULLBITMAP(array);
    if (!bitmap)
        return count;
    int present = (int)pg_popcount((const char *)bitmap, count / 8);
    for (int i = count / 8 * 8; i < count; i++)
        present += is_present(bitmap, i);
    return present;
}

static Samples convert_numerics(const char *data, int count)
{
    double *values = host_alloc_unzeroed(count, sizeof *values);
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        values[i] = numeric_as_double(PointerGetDatum(data));
        data += INTALIGN(VARSIZE_ANY(data));
    }
    return samples_of_doubles(values, count);
}

static Samples samples_of_type(const char *data, int count, Oid type)
{
    switch (type) {
    case FLOAT8OID:
        return (Samples){data, count, SAMPLE_DOUBLE};
    case FLOAT4OID:
        return (Samples){data, count, SAMPLE_FLOAT};
    case INT2OID:
        return (Samples){data, count, SAMPLE_INT16};
    case INT4OID:
        return (Samples){data, count, SAMPLE_INT32};
    case INT8OID:
        return (Samples){data, count, SAMPLE_INT64};
    case NUMERICOID:
        return convert_numerics(data, count);
    default:
        return (Samples){0};
    }
}

Samples array_samples(Datum array)
{
    ArrayType *flat = DatumGetArrayTypeP(array);
    int count = count_present(flat);
    Samples samples = samples_of_type(ARR_DATA_PTR(flat), count, ARR_ELEMTYPE(flat));
    if (!samples.values)
        samples = samples_of_type(ARR_DATA_PTR(flat), count, getBaseType(ARR_ELEMTYPE(flat)));
    if (!samples.values)
        ereport(
            ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
            errmsg("samples must be numbers, not %s", format_type_be(ARR_ELEMTYPE(flat))),
            errhint("Cast the array to float8[]; dmms_number reads numbers as people type them."));
    return samples;
}

static ArrayType *one_dimension(Datum array, const char *name)
{
    ArrayType *flat = DatumGetArrayTypeP(array);
    Assert(ARR_ELEMTYPE(flat) == FLOAT8OID);
    if (ARR_NDIM(flat) > 1)
        host_fail(ERR_ARRAY_SHAPE, "Pass one channel at a time.",
                  "%s must have one dimension, not %d", name, ARR_NDIM(flat));
    return flat;
}

const double *array_signal(Datum array, const char *name, int *count)
{
    static const char hint[] = "Fill the sample in, or pass a slice of the array without it.";
    ArrayType *flat = one_dimension(array, name);
    const double *values = (const double *)ARR_DATA_PTR(flat);
    const bits8 *bitmap = ARR_NULLBITMAP(flat);
    int length = count_elements(flat);
    for (int i = 0; i < length; i++) {
        host_poll_at(i);
        if (!is_present(bitmap, i))
            host_fail(ERR_NULL_VALUE, hint, "%s[%d] is NULL", name, ARR_LBOUND(flat)[0] + i);
        if (!isfinite(values[i]))
            host_fail(ERR_INVALID_VALUE, hint, "%s[%d] is %s", name, ARR_LBOUND(flat)[0] + i,
                      isnan(values[i]) ? "NaN" : "infinite");
    }
    *count = length;
    return values;
}

const double *array_with_holes(Datum array, const char *name, int *count)
{
    ArrayType *flat = one_dimension(array, name);
    const double *values = (const double *)ARR_DATA_PTR(flat);
    *count = count_elements(flat);
    if (!ARR_HASNULL(flat))
        return values;
    double *filled = host_alloc_unzeroed(*count, sizeof *filled);
    for (int i = 0; i < *count; i++) {
        host_poll_at(i);
        filled[i] = is_present(ARR_NULLBITMAP(flat), i) ? *values++ : NAN;
    }
    return filled;
}

/* The values of `array` at the places where both arrays have one. */
static const double *values_with_partner(ArrayType *array, ArrayType *partner, int *count)
{
    const double *values = (const double *)ARR_DATA_PTR(array);
    *count = count_present(array);
    if (!ARR_HASNULL(partner))
        return values;

    double *kept = host_alloc_unzeroed(*count, sizeof *kept);
    int length = count_elements(array);
    *count = 0;
    for (int i = 0; i < length; i++) {
        host_poll_at(i);
        if (!is_present(ARR_NULLBITMAP(array), i))
            continue;
        if (is_present(ARR_NULLBITMAP(partner), i))
            kept[(*count)++] = *values;
        values++;
    }
    return kept;
}

int array_pairs(Datum x_array, Datum y_array, const double **x, const double **y)
{
    ArrayType *flat_x = one_dimension(x_array, "x");
    ArrayType *flat_y = one_dimension(y_array, "y");
    if (count_elements(flat_x) != count_elements(flat_y))
        host_fail(ERR_ARRAY_SHAPE, "Both probes must be sampled at the same moments.",
                  "the probes differ in length: x has %d samples and y has %d",
                  count_elements(flat_x), count_elements(flat_y));
    int count;
    *x = values_with_partner(flat_x, flat_y, &count);
    *y = values_with_partner(flat_y, flat_x, &count);
    return count;
}
