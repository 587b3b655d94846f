/* Whether a sensor delivered a burst that can be trusted. */
#ifndef DMMS_VIBRATION_SENSOR_QUALITY_H
#define DMMS_VIBRATION_SENSOR_QUALITY_H

/* From the mildest to the worst. */
typedef enum { QUALITY_OK, QUALITY_CLIPPED, QUALITY_STUCK, QUALITY_INCOMPLETE } QualityStatus;

typedef struct {
    QualityStatus status;
    double clipped, stuck, missing; /* shares of all samples */
    const char *detail;             /* a sentence, or NULL if all is well */
} Quality;

/* NaN and infinity count as missing. */
Quality vibration_quality(const double *samples, int count);

#endif
