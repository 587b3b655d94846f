/* Answers a cancel in a loop whose single steps are too short to be worth a call each. */
#ifndef DMMS_VIBRATION_STEPS_H
#define DMMS_VIBRATION_STEPS_H

#include "host/host.h"

#define STEPS_BETWEEN_POLLS 4096

static inline void poll_at(size_t step)
{
    if (step % STEPS_BETWEEN_POLLS == STEPS_BETWEEN_POLLS - 1)
        host_poll();
}

#endif
