/* Sizes and constants that all parts share. */
#ifndef IDPDG_CORE_LIMITS_H
#define IDPDG_CORE_LIMITS_H

#include <stdint.h>

enum {
    /* Elements in a batch. It is the same for all instruction sets, so they share one layout. */
    IDPDG_LANES = 8,
    IDPDG_MAX_DEGREE = 31,
    IDPDG_MAX_POINTS = IDPDG_MAX_DEGREE + 1,
    IDPDG_MAX_VARIABLES = 16,
    IDPDG_MAX_DERIVED = 16,
    IDPDG_MAX_CONSTRAINTS = 8,
    IDPDG_NAME_SIZE = 64
};

/* Small enough that elements times nodes times components stays far inside 64 bits. */
#define IDPDG_MAX_ELEMENTS (INT64_C(1) << 36)

/* No value may be larger, so that products of two do not overflow. */
#define IDPDG_LARGEST 1e150

#define IDPDG_PI 3.14159265358979323846

#endif
