/*
 * Unit tests of the methods, on the standalone host. Each TEST registers itself and runs as one
 * call, so it need free nothing. Name a test after its area: `unit fish_` runs those alone.
 */
#ifndef DMMS_TEST_UNIT_H
#define DMMS_TEST_UNIT_H

#include <math.h>
#include <string.h>

#include "host/standalone.h"

void unit_register(const char *name, void (*test)(void));
_Noreturn void unit_fail(const char *file, int line, const char *format, ...) HOST_PRINTF(3);
void unit_check_near(const char *file, int line, const char *what, double got, double expected,
                     double tolerance);
void unit_check_text(const char *file, int line, const char *got, const char *expected);
void unit_check_fails(const char *file, int line, void (*work)(void *), void *argument,
                      ErrorKind kind, const char *words);
void unit_check_faults(const char *file, int line, void (*work)(void *), void *argument);

#define TEST(name)                                                                                 \
    static void test_##name(void);                                                                 \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        unit_register(#name, test_##name);                                                         \
    }                                                                                              \
    static void test_##name(void)

#define CHECK(condition) CHECK_THAT(condition, "%s", #condition)
/* With a message of its own, such as the seed of a property test. */
#define CHECK_THAT(condition, ...)                                                                 \
    ((condition) ? (void)0 : unit_fail(__FILE__, __LINE__, __VA_ARGS__))
#define CHECK_NEAR(got, expected, tolerance)                                                       \
    unit_check_near(__FILE__, __LINE__, #got, got, expected, tolerance)
#define CHECK_TEXT(got, expected) unit_check_text(__FILE__, __LINE__, got, expected)
/* work(argument) raises an error of this kind that contains `words`. */
#define CHECK_FAILS(work, argument, kind, words)                                                   \
    unit_check_fails(__FILE__, __LINE__, work, argument, kind, words)
/*
 * work(argument) ends cleanly, with no child left, when an allocation fails or a cancel comes: at
 * every point if there are few, else at a spread of them. It must allocate the same on each run.
 */
#define CHECK_SURVIVES_FAULTS(work, argument) unit_check_faults(__FILE__, __LINE__, work, argument)

#endif
