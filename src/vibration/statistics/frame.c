/*
 * A queue made of two stacks. The newer samples share one summary. The older ones need a summary
 * for each number of them that may remain; only every STRIDE-th is stored, and those in between are
 * worked out when their turn comes, so a sample takes little more than its own eight bytes.
 */
#include "vibration/statistics/frame.h"

#include "host/host.h"

#define STRIDE 64

struct Frame {
    double *samples;
    int count, capacity;
    int split;     /* the older samples end here, and the newer ones start */
    int remaining; /* older samples that have not left */
    Moments newer;
    Moments *coarse; /* [k] is of the last k × STRIDE older samples */
    int coarse_capacity;
    Moments fine[STRIDE]; /* [remaining % STRIDE] is of all that remain */
};

Frame *vibration_frame_new(void)
{
    return NEW(Frame, 1);
}

void vibration_frame_add(Frame *frame, double sample)
{
    int newer = frame->count - frame->split;
    host_check_limit(frame->remaining + newer + 1, VIBRATION_MAX_FRAME_SAMPLES,
                     "samples in a moving frame");
    RESERVE(frame->samples, frame->capacity, frame->count + 1);
    frame->samples[frame->count++] = sample;
    Moments one = vibration_moments_of_one(sample);
    vibration_moments_merge(&frame->newer, &one);
}

static void make_newer_older(Frame *frame)
{
    int count = frame->count - frame->split;
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        frame->samples[i] = frame->samples[frame->split + i];
    }
    frame->count = frame->split = frame->remaining = count;
    frame->newer = (Moments){0};

    RESERVE(frame->coarse, frame->coarse_capacity, count / STRIDE + 1);
    frame->coarse[0] = (Moments){0};
    for (int k = 1; k <= count / STRIDE; k++) {
        int start = count - k * STRIDE;
        frame->coarse[k] = vibration_moments_of(samples_of_doubles(frame->samples + start, STRIDE));
        vibration_moments_merge(&frame->coarse[k], &frame->coarse[k - 1]);
    }
}

static void refine(Frame *frame)
{
    int k = frame->remaining / STRIDE;
    int end = frame->split - k * STRIDE;
    frame->fine[0] = frame->coarse[k];
    for (int i = 1; i <= frame->remaining % STRIDE; i++) {
        Moments one = vibration_moments_of_one(frame->samples[end - i]);
        frame->fine[i] = frame->fine[i - 1];
        vibration_moments_merge(&frame->fine[i], &one);
    }
}

void vibration_frame_remove_oldest(Frame *frame)
{
    bool leaves_stride = frame->remaining % STRIDE == 0;
    if (frame->remaining == 0)
        make_newer_older(frame);
    frame->remaining--;
    if (leaves_stride)
        refine(frame);
}

Moments vibration_frame_total(const Frame *frame)
{
    Moments total = frame->fine[frame->remaining % STRIDE];
    vibration_moments_merge(&total, &frame->newer);
    return total;
}
