/* Looks in an envelope's spectrum for a comb: lines at each multiple of one frequency. */
#ifndef DMMS_VIBRATION_BEARING_COMB_H
#define DMMS_VIBRATION_BEARING_COMB_H

#include "vibration/bearing/shaft.h"

#define COMB_TEETH 6
#define COMB_MOST_TEETH 12
#define COMB_MOST_SIDEBANDS 6

typedef struct {
    Band range;          /* of the first tooth */
    int teeth;           /* COMB_TEETH or COMB_MOST_TEETH */
    bool has_half_teeth; /* as a ball has, whose knocks on the two races differ */
    /* Damage that passes in and out of the load swells at a frequency in this range; else {0}. */
    Band swell;
    bool turns_with_shaft; /* so its sidebands are expected, and are no sign of another cause */
    bool is_doubtful;      /* much else makes such a comb */
} CombSearch;

typedef enum { CAUSE_BEARING, CAUSE_SHAFT, CAUSE_MAINS, CAUSE_OTHER } CombCause;

typedef struct {
    const Envelope *envelope; /* NULL for no comb */
    double frequency;
    int teeth;
    /* Amplitudes over the noise: that of the teeth without their highest third, and the least of
     * a fault. */
    double height, needed;
    int sidebands; /* clear lines at `swell` Hz from the first teeth */
    double swell;
    CombCause cause;
    double beat; /* the frequency at which another cause repeats */
} Comb;

static inline double comb_score(const Comb *comb)
{
    return comb->envelope != NULL ? comb->height / comb->needed : 0;
}

/* Raises `best` to this envelope's best comb, and `dismissed` to its best with another cause. */
void comb_search(const Envelope *envelope, const Shaft *shaft, const CombSearch *search, Comb *best,
                 Comb *dismissed);
/* Raises `best` to the comb on the highest line in a wide range, whatever its cause. */
void comb_search_any(const Envelope *envelope, const Shaft *shaft, Band range, Comb *best);
/* How many teeth are lines that noise would rarely give. */
int comb_clear_teeth(const Comb *comb);
/* Lists such lines at `swell` Hz from the first teeth, and returns how many. */
int comb_sidebands(const Comb *comb, double swell, double frequencies[COMB_MOST_SIDEBANDS]);

#endif
