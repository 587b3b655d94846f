#include "vibration/fourier/plans.h"

#include <fftw3.h>
#include <string.h>

#include "host/host.h"

#define ALIGNMENT 64
#define LARGEST_SMOOTH_FACTOR 13

/* Generous bounds on what FFTW allocates. */
#define PLANNER_BYTES (2 << 20)
#define ROUGH_BYTES_A_POINT 192
#define SMOOTH_BYTES_A_POINT 48

typedef struct {
    int length;
    bool is_real;
    size_t working_bytes;
    fftw_plan plan;
} Plan;

/* The most recently used first. No error can come between the steps of one change to it. */
static Plan cache[PLAN_CACHE_PLANS];
static PlanCacheUse use;

void *vibration_fft_alloc(size_t count, size_t size)
{
    char *block = host_alloc_unzeroed(count + ALIGNMENT, size);
    return block + (ALIGNMENT - (uintptr_t)block % ALIGNMENT) % ALIGNMENT;
}

static bool is_smooth(int length)
{
    for (int factor = 2; factor <= LARGEST_SMOOTH_FACTOR; factor++)
        while (length % factor == 0)
            length /= factor;
    return length == 1;
}

bool vibration_can_plan(int length)
{
    return length <= PLAN_MAX_LENGTH || (length <= PLAN_MAX_SMOOTH_LENGTH && is_smooth(length));
}

PlanCacheUse vibration_plan_cache_use(void)
{
    return use;
}

/* Asking first turns a shortage of memory into an ordinary error, where FFTW would abort. */
static void ensure_free_memory(size_t bytes)
{
    host_free(host_alloc_unzeroed(bytes, 1));
}

static void make_room(int length)
{
    while (use.plans == PLAN_CACHE_PLANS || use.points + length > PLAN_CACHE_POINTS) {
        const Plan *oldest = &cache[--use.plans];
        use.points -= oldest->length;
        fftw_destroy_plan(oldest->plan);
        fftw_forget_wisdom(); /* or the planner's notes would grow with each new length */
    }
}

static void add_plan(const void *in, Complex *out, int length, bool is_real)
{
    size_t bytes =
        (size_t)length * (is_smooth(length) ? SMOOTH_BYTES_A_POINT : ROUGH_BYTES_A_POINT);
    make_room(length);
    host_poll();
    ensure_free_memory(PLANNER_BYTES + bytes);

    /* An estimated plan leaves the arrays alone and, unlike a measured one, is always the same. */
    unsigned flags = FFTW_ESTIMATE | FFTW_PRESERVE_INPUT;
    fftw_complex *lines = (fftw_complex *)out;
    fftw_plan plan = is_real
                         ? fftw_plan_dft_r2c_1d(length, (double *)in, lines, flags)
                         : fftw_plan_dft_1d(length, (fftw_complex *)in, lines, FFTW_FORWARD, flags);
    if (!plan)
        host_fail(ERR_INTERNAL, NULL, "FFTW has no plan for %d points", length);
    cache[use.plans++] = (Plan){length, is_real, bytes, plan};
    use.points += length;
    use.plans_made++;
}

static fftw_plan ready_plan(const void *in, Complex *out, int length, bool is_real)
{
    int place = 0;
    while (place < use.plans && (cache[place].length != length || cache[place].is_real != is_real))
        place++;
    if (place == use.plans) {
        add_plan(in, out, length, is_real);
        place = use.plans - 1;
    }
    Plan found = cache[place];
    memmove(cache + 1, cache, place * sizeof *cache);
    cache[0] = found;

    host_poll();
    ensure_free_memory(found.working_bytes);
    return found.plan;
}

void vibration_run_plan(const Complex *in, Complex *out, int length)
{
    fftw_execute_dft(ready_plan(in, out, length, false), (fftw_complex *)in, (fftw_complex *)out);
    host_poll();
}

void vibration_run_real_plan(const double *in, Complex *out, int length)
{
    fftw_execute_dft_r2c(ready_plan(in, out, length, true), (double *)in, (fftw_complex *)out);
    host_poll();
}
