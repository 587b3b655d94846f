/* The pictures: what they show, and that they stay on the page whatever they are given. */
#include "common/random.h"
#include "plot/draw/palette.h"
#include "plot_pictures.h"

typedef struct {
    Random random;
    int count;
    double offset, spread; /* of the values */
    const char *svg;
} Sketch;

static double some_value(Sketch *sketch)
{
    return sketch->offset + sketch->spread * random_unit(&sketch->random);
}

static double *some_values(Sketch *sketch)
{
    double *values = NEW(double, sketch->count);
    for (int i = 0; i < sketch->count; i++)
        values[i] = some_value(sketch);
    return values;
}

static const char *some_name(Sketch *sketch)
{
    int length = 1 + random_below(&sketch->random, random_below(&sketch->random, 9) ? 12 : 900);
    char *name = NEW(char, length + 1);
    for (int i = 0; i < length; i++)
        name[i] = (char)random_between(&sketch->random, 1, 255);
    return name;
}

static double some_link(const void *context, int from, int to)
{
    (void)context;
    return (from * 7 + to * 3) % 5;
}

static void sketch_influence(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    PlotFactor *factors = NEW(PlotFactor, sketch.count);
    for (int i = 0; i < sketch.count; i++)
        factors[i] = (PlotFactor){some_name(&sketch), some_value(&sketch), -some_value(&sketch), 1};
    ((Sketch *)argument)->svg =
        plot_influence(&(PlotInfluence){some_name(&sketch), sketch.count, factors,
                                        sketch.count ? factors[0].prominence : 0, 1, some_link});
}

static void sketch_risks(void *argument)
{
    static const int scales[] = {2, 3, 5, 10, 11, 1000};
    Sketch sketch = *(Sketch *)argument;
    int scale = scales[random_below(&sketch.random, LENGTH_OF(scales))];
    PlotRisk *risks = NEW(PlotRisk, sketch.count);
    for (int i = 0; i < sketch.count; i++) {
        double level = random_between(&sketch.random, 0, 2 * scale) / 2.0;
        risks[i] = (PlotRisk){some_name(&sketch), "avoid",
                              some_name(&sketch), level,
                              i % (scale + 1),    i % 3 ? level : NAN,
                              i % 4 ? level : NAN};
    }
    ((Sketch *)argument)->svg = plot_risks(&(PlotRegister){NULL, scale, sketch.count, risks});
}

static void sketch_schedule(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    int count = sketch.count, machines = 1 + count / 20;
    const char **names = NEW(const char *, count + 1);
    PlotPeriod *periods = NEW(PlotPeriod, count);
    PlotLot *lots = NEW(PlotLot, count);
    for (int i = 0; i < count; i++) {
        double length = i % 5 == 4 ? 0 : fabs(some_value(&sketch));
        names[i] = some_name(&sketch);
        periods[i] = (PlotPeriod){length, "2027-01-04"};
        lots[i] = (PlotLot){i / 20, i, i, i % 2, 0, length / 4, length, i % 3 ? length : NAN};
    }
    ((Sketch *)argument)->svg = plot_schedule(&(PlotSchedule){
        NULL, machines, count, count, count, names, names, 1, periods, true, lots, 1, "optimal"});
}

static void sketch_front(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    PlotPlan *plans = NEW(PlotPlan, sketch.count);
    for (int i = 0; i < sketch.count; i++)
        plans[i] = (PlotPlan){some_value(&sketch), sketch.offset + sketch.spread * i / sketch.count,
                              NAN, i, i % 2};
    ((Sketch *)argument)->svg = plot_front(&(PlotFront){NULL, sketch.count, plans, true});
}

static void sketch_waveform(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    double rate = pow(10, random_between(&sketch.random, -15, 15));
    ((Sketch *)argument)->svg = plot_waveform(
        &(PlotWaveform){NULL, some_name(&sketch), sketch.count, some_values(&sketch), rate, 1});
}

static double on_the_line(const void *context, int line)
{
    (void)context;
    return line;
}

static void sketch_spectrum(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    double *amplitudes = some_values(&sketch);
    PlotMark *marks = NEW(PlotMark, sketch.count);
    for (int i = 0; i < sketch.count; i++) {
        amplitudes[i] = fabs(amplitudes[i]);
        marks[i] = (PlotMark){1.1 * sketch.count * random_unit(&sketch.random), some_name(&sketch)};
    }
    ((Sketch *)argument)->svg =
        plot_spectrum(&(PlotSpectrum){NULL, "g", false, sketch.count, amplitudes, 1, on_the_line,
                                      NULL, NAN, sketch.count, marks});
}

static void sketch_orbit(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    PlotOrbit orbit = {.count = sketch.count, .x = some_values(&sketch)};
    orbit.y = some_values(&sketch);
    orbit.centre_x = orbit.centre_y = sketch.offset + sketch.spread / 2;
    for (int i = 0; i < sketch.count; i++)
        orbit.radius =
            fmax(orbit.radius, hypot(orbit.x[i] - orbit.centre_x, orbit.y[i] - orbit.centre_y));
    ((Sketch *)argument)->svg = plot_orbit(&orbit);
}

static void (*const SKETCHES[])(void *) = {sketch_influence, sketch_risks,    sketch_schedule,
                                           sketch_front,     sketch_waveform, sketch_spectrum,
                                           sketch_orbit};

TEST(plot_any_input_stays_on_the_page)
{
    static const int counts[] = {0, 1, 2, 9, 120};
    static const double ranges[][2] = {{0, 0},          {0, 1},      {-5, 0},     {1e15, 1},
                                       {1e9, 0.1},      {0, 1e-320}, {0, 1e-299}, {1e-300, 1e-310},
                                       {-1e300, 2e300}, {1e300, 0}};
    int seed = 0;
    for (int kind = 0; kind < LENGTH_OF(SKETCHES); kind++)
        for (int i = 0; i < LENGTH_OF(counts); i++)
            for (int j = 0; j < LENGTH_OF(ranges); j++) {
                HostScope *scope = host_scope_begin();
                Sketch sketch = {random_from_seed(seed++), counts[i], ranges[j][0], ranges[j][1]};
                SKETCHES[kind](&sketch);
                check_picture(sketch.svg);
                host_scope_end(scope);
            }
}

TEST(plot_survives_faults)
{
    for (int kind = 0; kind < LENGTH_OF(SKETCHES); kind++) {
        Sketch sketch = {random_from_seed(1), 6, 1, 10};
        CHECK_SURVIVES_FAULTS(SKETCHES[kind], &sketch);
    }
}

TEST(plot_a_million_samples_make_a_small_file)
{
    Sketch sketch = {random_from_seed(1), 1000000, -1, 2};
    sketch_orbit(&sketch);
    check_picture(sketch.svg);
    CHECK(strlen(sketch.svg) < 30000);

    double *samples = some_values(&sketch);
    samples[250001] = 9;
    samples[750001] = 5;
    const char *svg = plot_waveform(&(PlotWaveform){NULL, "g", sketch.count, samples, 1000, 1});
    check_picture(svg);
    CHECK(strlen(svg) < 30000);
    /* The lesser spike has no marker of its own, so only the trace can have kept it. */
    const char *top = under_tip(svg, "9 g at 250.001 s"), *bottom = under_tip(svg, "&#8722;1 g");
    double y = attribute(top, "cy") + 0.4 * (attribute(bottom, "cy") - attribute(top, "cy"));
    CHECK(occurrences(svg, host_format(" %.1fL", y)) == 1);
}

TEST(plot_orbit_has_equal_axes)
{
    const double x[] = {13, 7, 10, 10}, y[] = {24, 16, 21, 19};
    const char *svg = plot_orbit(&(PlotOrbit){NULL, "mm", 4, x, y, 10, 20, 5, 3});
    const char *circle = under_tip(svg, "Largest radius 5 mm");
    const char *farthest = under_tip(svg, "Farthest sample: x 13 mm, y 24 mm");
    double radius = attribute(circle, "r");
    CHECK_NEAR(attribute(farthest, "cx") - attribute(circle, "cx"), 0.6 * radius, 0.2);
    CHECK_NEAR(attribute(circle, "cy") - attribute(farthest, "cy"), 0.8 * radius, 0.2);
}

TEST(plot_schedule_joins_lots_and_keeps_time_to_scale)
{
    const char *const machines[] = {"1"}, *const products[] = {"A", "B"};
    const PlotPeriod periods[] = {{8}, {4}, {0}, {8}};
    const PlotLot lots[] = {
        {0, 0, 0, false, 2, 0, 8, 60}, {0, 1, 0, false, 0, 0, 3, 30}, {0, 3, 1, true, 0, 1, 4, 7}};
    const char *svg = plot_schedule(
        &(PlotSchedule){NULL, 1, 2, 4, 3, machines, products, 1, periods, false, lots, NAN});
    const char *run = under_tip(svg, "A: 90&#10;Periods 1 to 2"),
               *lane = under_tip(svg, "Machine 1");
    double hour = attribute(run, "width") / 9;
    CHECK_NEAR(attribute(run, "x") - attribute(lane, "x"), 2 * hour, 0.2);
    CHECK_NEAR(attribute(under_tip(svg, "Changeover to B"), "width"), hour, 0.2);
    CHECK_NEAR(attribute(under_tip(svg, "B: 7&#10;Period 4"), "width"), 3 * hour, 0.2);
    CHECK(occurrences(svg, ">65%<") == 1 && occurrences(svg, ">Day off<") == 1);
}

TEST(plot_fifty_products_get_fifty_fills)
{
    Sketch sketch = {random_from_seed(1), 50, 1, 1};
    sketch_schedule(&sketch);
    /* Seven plain colours; every other product, and the days off, have a pattern of their own. */
    CHECK(occurrences(sketch.svg, "<pattern") == 50 - 7 + 1);
    for (const char *at = sketch.svg; (at = strstr(at + 1, "<pattern")) != NULL;)
        CHECK(occurrences(sketch.svg, host_format("%.*s", (int)strcspn(at, ">"), at)) == 1);
}

static double sum_of_ends(const void *context, int from, int to)
{
    (void)context;
    return from + to;
}

TEST(plot_influence_keeps_the_strongest_links)
{
    PlotFactor factors[12];
    for (int i = 0; i < LENGTH_OF(factors); i++)
        factors[i] = (PlotFactor){host_format("F%d", i), i, i % 3 - 1, 1};
    const char *svg = plot_influence(&(PlotInfluence){NULL, 12, factors, 5, 0.5, sum_of_ends});
    /* 32 ordered pairs of 0 … 11 add up to 15 or more, and 8 to 14. */
    CHECK(occurrences(svg, "132 significant links") == 1);
    CHECK(occurrences(svg, ": total influence") == 40);
    CHECK(occurrences(svg, ": total influence 14<") == 8);
    CHECK(occurrences(svg, ": total influence 13<") == 0);
}
