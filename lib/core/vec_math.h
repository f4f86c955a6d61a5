/* Logarithm and power of a vec. Arguments must be finite, positive and normal. */
#ifndef IDPDG_CORE_VEC_MATH_H
#define IDPDG_CORE_VEC_MATH_H

#include "core/vec.h"

#define VEC_LN2 0.693147180559945309417

IDPDG_INLINE vec_bits vec_to_bits(vec x)
{
    vec_bits bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

IDPDG_INLINE vec vec_from_bits(vec_bits bits)
{
    vec x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* The next two test any doubles by their bits, since Clang turns a quiet comparison into one that
 * traps on a NaN. A fault is in the top bit, and those of many values can be joined with |. */

/* A fault unless |x| <= largest. */
IDPDG_INLINE vec_bits vec_beyond(vec x, double largest)
{
    return vec_to_bits(vec_set(largest)) - (vec_to_bits(x) & UINT64_MAX >> 1);
}

/* A fault unless 0 < least <= x <= largest. */
IDPDG_INLINE vec_bits vec_outside(vec x, double least, double largest)
{
    return (vec_to_bits(x) - vec_to_bits(vec_set(least))) |
           (vec_to_bits(vec_set(largest)) - vec_to_bits(x));
}

IDPDG_INLINE vec_mask vec_faultless(vec_bits faults)
{
    return vec_less(VEC_ZERO, vec_from_bits((faults & UINT64_C(1) << 63) | vec_to_bits(VEC_ONE)));
}

/* Whether no value of `slots` slots is NaN, or above `largest` in size. */
IDPDG_INLINE int vec_all_moderate(const double *array, int slots, double largest)
{
    vec_bits faults = vec_to_bits(VEC_ZERO);
    VEC_EACH (i, slots) faults |= vec_beyond(vec_in(array)[i], largest);
    return vec_all(vec_faultless(faults));
}

/* The sum of term[k] x^k. */
IDPDG_INLINE vec vec_polynomial(int count, const double *term, vec x)
{
    vec sum = vec_set(term[count - 1]);
    for (int k = count - 2; k >= 0; k--) sum = sum * x + term[k];
    return sum;
}

#define VEC_POLYNOMIAL(terms, x) vec_polynomial(sizeof(terms) / sizeof *(terms), terms, x)

/* The polynomials in this file are minimax fits, with relative errors below 4e-17. The next two
 * hold for s = f^2 up to this, which f = (a - b) / (a + b) reaches at a / b = sqrt 2. */
#define VEC_ATANH_RANGE 0.0295

/* atanh(f) / f */
IDPDG_INLINE vec vec_atanh_ratio(vec s)
{
    static const double terms[] = {1.0,
                                   0.33333333333333676,
                                   0.1999999999970431,
                                   0.14285714371932512,
                                   0.11111099204572132,
                                   0.0909178672961306,
                                   0.0765690106749755,
                                   0.07399288088213855};
    return VEC_POLYNOMIAL(terms, s);
}

/* f / atanh(f) */
IDPDG_INLINE vec vec_inverse_atanh_ratio(vec s)
{
    static const double terms[] = {1.0,
                                   -0.33333333333325255,
                                   -0.08888888894197726,
                                   -0.046560834957380066,
                                   -0.030195167702178807,
                                   -0.021737949804226154,
                                   -0.018238634672896274};
    return VEC_POLYNOMIAL(terms, s);
}

/* Splits x into 2^exponent m, with m between sqrt(1/2) and sqrt 2, and returns (m - 1) / (m + 1).
 */
IDPDG_INLINE vec vec_split(vec x, vec *exponent)
{
    const uint64_t one = UINT64_C(0x3ff0000000000000), root_half = UINT64_C(0x3fe6a09e667f3bcd);
    const vec_bits bits = vec_to_bits(x), biased = (bits + (one - root_half)) >> 52;
    const vec m = vec_from_bits(bits - (biased << 52) + one);
    *exponent = vec_from_bits(biased | UINT64_C(0x4330000000000000)) - (0x1p52 + 1023);
    return (m - 1.0) / (m + 1.0);
}

/* log m, from what vec_split returns. */
IDPDG_INLINE vec vec_log_of_split(vec f)
{
    return (f + f) * vec_atanh_ratio(f * f);
}

IDPDG_INLINE vec vec_log(vec x)
{
    vec exponent;
    const vec f = vec_split(x, &exponent);
    return exponent * VEC_LN2 + vec_log_of_split(f);
}

/* 2^x for |x| <= 1/2. */
IDPDG_INLINE vec vec_exp2_small(vec x)
{
    static const double terms[] = {1.0,
                                   0.6931471805599453,
                                   0.24022650695910128,
                                   0.05550410866482025,
                                   0.009618129107595089,
                                   0.0013333558146753635,
                                   0.00015403530456018419,
                                   1.5252733503894373e-05,
                                   1.3215435787298577e-06,
                                   1.0178197481582851e-07,
                                   7.073701167313345e-09,
                                   4.4348378359448806e-10};
    return VEC_POLYNOMIAL(terms, x);
}

IDPDG_INLINE vec vec_clamp(vec x, double least, double most)
{
    return vec_min(vec_max(x, vec_set(least)), vec_set(most));
}

/* The most vecs that vec_powers takes. */
enum { VEC_POWERS = 32 };

/* Replaces each x by x^(head + tail). If that `grows`, the power of two of the result is held
 * within the normal range; otherwise the exponent must be between 0 and 1.
 *
 * `head` must fit a float, so that its product with the binary exponent of x is exact. The error
 * then does not grow with log x, and bounds hold equally well in any system of units.
 *
 * In one loop the chain of dependent operations would be too long for the processor to overlap. */
IDPDG_INLINE void vec_powers(size_t count, vec *x, double head, double tail, int grows)
{
    const double slope = (head + tail) / VEC_LN2;
    vec other[VEC_POWERS];
    for (size_t i = 0; i < count; i++) x[i] = vec_split(x[i], &other[i]);
    for (size_t i = 0; i < count; i++) x[i] = vec_log_of_split(x[i]) * slope + other[i] * tail;
    for (size_t i = 0; i < count; i++) {
        const vec small = x[i], large = other[i] * head;
        const vec held = grows ? vec_clamp(large + small, -1021.0, 1023.0) : large + small;
        /* Adding 1.5 * 2^52 rounds to an integer, and leaves it in the low bits. */
        const vec rounded = held + 0x1.8p52, rest = (large - (rounded - 0x1.8p52)) + small;
        x[i] = grows ? vec_clamp(rest, -0.5, 0.5) : rest;
        other[i] = vec_from_bits((vec_to_bits(rounded) + 1023) << 52);
    }
    for (size_t i = 0; i < count; i++) x[i] = vec_exp2_small(x[i]) * other[i];
}

#endif
