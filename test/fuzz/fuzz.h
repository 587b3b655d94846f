/* Each file here is one libFuzzer target. It checks properties, beside the sanitizers' checks. */
#ifndef DMMS_TEST_FUZZ_H
#define DMMS_TEST_FUZZ_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/standalone.h"
#include "text/words.h"

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), abort()))

typedef struct {
    const uint8_t *bytes;
    size_t size;
} Input;

static void fuzz(const Input *input);

/* As the source reader would pass it on. SQL text has no zero byte. */
static inline const char *input_text(const Input *input)
{
    return text_trim((const char *)input->bytes, strnlen((const char *)input->bytes, input->size));
}

static void run_input(void *input)
{
    fuzz(input);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    StandaloneCall call = {0};
    REQUIRE(standalone_call(&call, run_input, &(Input){bytes, size}));
    return 0;
}

#endif
