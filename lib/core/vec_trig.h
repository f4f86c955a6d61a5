/* Sine, cosine and arc tangent of a vec, to a few units in the last place for any finite double. */
#ifndef IDPDG_CORE_VEC_TRIG_H
#define IDPDG_CORE_VEC_TRIG_H

#include "core/vec_math.h"

/* Below this, the number of quarter turns has 17 bits. */
#define VEC_TRIG_RANGE 0x1p17

/* For |x| <= pi / 4. */
IDPDG_INLINE void vec_sincos_small(vec x, vec *sine, vec *cosine)
{
    const vec s = x * x, q = s * s;
    const vec sine_even =
        1.0 / 6 + q * (1.0 / 5040 + q * (1.0 / 39916800 + q * (1.0 / 1307674368000)));
    const vec sine_odd = 1.0 / 120 + q * (1.0 / 362880 + q * (1.0 / 6227020800));
    const vec cosine_even =
        1.0 / 2 + q * (1.0 / 720 + q * (1.0 / 3628800 + q * (1.0 / 87178291200)));
    const vec cosine_odd =
        1.0 / 24 + q * (1.0 / 40320 + q * (1.0 / 479001600 + q * (1.0 / 20922789888000)));
    *sine = x + x * s * (s * sine_odd - sine_even);
    *cosine = 1.0 + s * (s * cosine_odd - cosine_even);
}

/* For |x| <= VEC_TRIG_RANGE. */
IDPDG_INLINE void vec_sincos_moderate(vec x, vec *sine, vec *cosine)
{
    /* Adding 1.5 * 2^52 rounds to an integer, and leaves it in the low bits. */
    const vec rounded = x * (2.0 / IDPDG_PI) + 0x1.8p52, turns = rounded - 0x1.8p52;
    /* pi / 2 in three parts. The first two have 36 bits, so their products are exact. */
    const vec rest = ((x - turns * 0x1.921fb5444p+0) - turns * 0x1.68c234c4cp-39) -
                     turns * 0x1.98a2e03707345p-77;
    vec s, c;
    vec_sincos_small(rest, &s, &c);
    const vec_bits quadrant = vec_to_bits(rounded);
    const vec_bits swap = (vec_to_bits(s) ^ vec_to_bits(c)) & (0 - (quadrant & 1));
    *sine = vec_from_bits(vec_to_bits(s) ^ swap ^ ((quadrant & 2) << 62));
    *cosine = vec_from_bits(vec_to_bits(c) ^ swap ^ (((quadrant + 1) & 2) << 62));
}

/* Sends the lanes that are out of range to libm, so that no lane depends on its neighbours. */
static inline void vec_sincos_huge(const double *x, double *sine, double *cosine)
{
    for (int lane = 0; lane < VEC_WIDTH; lane++) {
        if (islessequal(fabs(x[lane]), VEC_TRIG_RANGE)) continue;
        sine[lane] = sin(x[lane]);
        cosine[lane] = cos(x[lane]);
    }
}

IDPDG_INLINE void vec_sincos(vec x, vec *sine, vec *cosine)
{
    const vec_mask moderate = vec_at_most(vec_abs(x), vec_set(VEC_TRIG_RANGE));
    vec_sincos_moderate(vec_select(moderate, x, VEC_ZERO), sine, cosine);
    if (vec_all(moderate)) return;
    double lanes[3][VEC_WIDTH];
    *vec_out(lanes[0]) = x, *vec_out(lanes[1]) = *sine, *vec_out(lanes[2]) = *cosine;
    vec_sincos_huge(lanes[0], lanes[1], lanes[2]);
    *sine = *vec_in(lanes[1]), *cosine = *vec_in(lanes[2]);
}

/* Turns (1, |x|) back by the nearest multiple of 18 degrees, which leaves a short series. */
IDPDG_INLINE vec vec_atan(vec x)
{
    static const double cosine[6] = {
        1.0, 0.9510565162951535, 0.8090169943749475, 0.5877852522924731, 0.30901699437494745, 0.0};
    static const double halfway[5] = {0.1584, 0.5095, 1.0000, 1.9626, 6.3138};
    static const double series[] = {1.0,      1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9,
                                    1.0 / 11, 1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19};
    const vec size = vec_abs(x);
    vec c = VEC_ONE, s = VEC_ZERO, angle = VEC_ZERO;
    for (int k = 1; k <= 5; k++) {
        const vec_mask past = vec_less(vec_set(halfway[k - 1]), size);
        c = vec_select(past, vec_set(cosine[k]), c);
        s = vec_select(past, vec_set(cosine[5 - k]), s);
        angle = vec_select(past, vec_set(k * (IDPDG_PI / 10)), angle);
    }
    const vec rest = (size * c - s) / (c + size * s);
    angle += rest * VEC_POLYNOMIAL(series, -rest * rest);
    return vec_select(vec_less(x, VEC_ZERO), -angle, angle);
}

#endif
