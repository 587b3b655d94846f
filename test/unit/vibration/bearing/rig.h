/* A made-up machine: noise, its shaft's tones, a gear, and knocks that make a housing ring. */
#ifndef DMMS_TEST_VIBRATION_BEARING_RIG_H
#define DMMS_TEST_VIBRATION_BEARING_RIG_H

#include "vibration/bearing/diagnose.h"
#include "vibration/bearing/frequencies.h"
#include "vibration/signals.h"

typedef struct {
    Random random;
    Machine machine; /* its rpm is up to 1.5% off */
    double shaft, rate, resonance;
    int count;
    double *samples;
} Rig;

static inline double between(Rig *rig, double low, double high)
{
    return low + (high - low) * random_unit(&rig->random);
}

static inline void add_tone(Rig *rig, double frequency, double amplitude)
{
    double step = FULL_TURN * frequency / rig->rate, phase = between(rig, 0, FULL_TURN);
    double before = amplitude * sin(phase - step), now = amplitude * sin(phase),
           turn = 2 * cos(step);
    for (int i = 0; i < rig->count && 2 * frequency < rig->rate; i++) {
        rig->samples[i] += now;
        double next = turn * now - before;
        before = now;
        now = next;
    }
}

/* Each step between knocks is off by up to `slip` of it. They swell and fade `swell` times a
 * second. */
static inline void add_knocks(Rig *rig, double frequency, double amplitude, double slip,
                              double swell)
{
    double decay = rig->resonance / 4;
    for (double time = between(rig, 0, 1 / frequency); time * rig->rate < rig->count;) {
        double size = amplitude * (1 + 0.7 * sin(FULL_TURN * swell * time));
        for (int i = (int)ceil(time * rig->rate);
             i < rig->count && i / rig->rate < time + 5 / decay; i++) {
            double age = i / rig->rate - time;
            rig->samples[i] += size * exp(-decay * age) * sin(FULL_TURN * rig->resonance * age);
        }
        time += (1 + between(rig, -slip, slip)) / frequency;
    }
}

/* A sound machine of any speed and bearing, for 20 to 60 turns. Its white noise has an RMS of 1. */
static inline Rig sound_rig(uint64_t seed)
{
    static const double rates[] = {10000, 12800, 20000, 25600};
    Rig rig = {random_from_seed(seed)};
    rig.shaft = between(&rig, 12, 49);
    rig.rate = rates[seed % LENGTH_OF(rates)];
    rig.resonance = between(&rig, 0.15, 0.4) * rig.rate;
    rig.count = (int)(between(&rig, 20, 60) * rig.rate / rig.shaft);
    int balls = random_between(&rig.random, 7, 16);
    Bearing bearing = {balls, between(&rig, 1.4, 2.2) / balls, 1};
    FaultFrequencies orders = vibration_fault_frequencies(&bearing, 60);
    rig.machine = (Machine){60 * rig.shaft * between(&rig, 0.985, 1.015),
                            0.02,
                            {orders.outer_race, orders.inner_race, 2 * orders.ball, orders.cage}};

    rig.samples = NEW(double, rig.count);
    double rumble = 0;
    for (int i = 0; i < rig.count; i++) {
        rumble = 0.95 * rumble + between(&rig, -1, 1);
        rig.samples[i] =
            9 + rumble + between(&rig, -1, 1) + between(&rig, -1, 1) + between(&rig, -1, 1);
    }
    for (int harmonic = 1; harmonic <= 4; harmonic++)
        add_tone(&rig, harmonic * rig.shaft, between(&rig, 5, 30) / harmonic);
    add_tone(&rig, 100, between(&rig, 0, 5));
    int teeth = random_between(&rig.random, 17, 43);
    for (int mesh = teeth; mesh <= 2 * teeth; mesh += teeth)
        for (int side = -2; side <= 2; side++)
            add_tone(&rig, (mesh + side) * rig.shaft, between(&rig, 1, 8) / (1 + side * side));
    return rig;
}

static inline void damage(Rig *rig, Part part, double amplitude)
{
    const double *orders = rig->machine.orders;
    double swell = part == PART_INNER_RACE ? 1 : part == PART_BALL ? orders[PART_CAGE] : 0;
    add_knocks(rig, orders[part] * rig->shaft * between(rig, 0.995, 1.005), amplitude,
               part == PART_CAGE ? 0.002 : 0.005, swell * rig->shaft);
}

static inline Diagnosis diagnose(const Rig *rig)
{
    return bearing_diagnose(&(Record){rig->samples, rig->count, rig->rate}, &rig->machine);
}

#endif
