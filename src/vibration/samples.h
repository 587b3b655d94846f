/* Samples in the type that they are stored in, so that a statistic needs no copy of them. */
#ifndef DMMS_VIBRATION_SAMPLES_H
#define DMMS_VIBRATION_SAMPLES_H

typedef enum { SAMPLE_DOUBLE, SAMPLE_FLOAT, SAMPLE_INT16, SAMPLE_INT32, SAMPLE_INT64 } SampleType;

typedef struct {
    const void *values;
    int count;
    SampleType type;
} Samples;

static inline Samples samples_of_doubles(const double *values, int count)
{
    return (Samples){values, count, SAMPLE_DOUBLE};
}

/* At most `most` samples, from index `start` on. */
static inline Samples samples_part(Samples samples, int start, int most)
{
    static const long sizes[] = {8, 4, 2, 4, 8};
    int left = samples.count - start;
    return (Samples){(const char *)samples.values + start * sizes[samples.type],
                     left < most ? left : most, samples.type};
}

#endif
