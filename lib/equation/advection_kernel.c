/* Linear advection: f(u) = u. */
#include "equation/scalar_loops.h"

IDPDG_INLINE vec identity(const double *parameter, vec u)
{
    (void)parameter;
    return u;
}

IDPDG_INLINE vec unit_slope(const double *parameter, vec left, vec right)
{
    /* By their addresses: tcc would convert the values to int, which can trap. */
    (void)parameter, (void)&left, (void)&right;
    return VEC_ONE;
}

IDPDG_INLINE vec mean(const double *parameter, vec left, vec right)
{
    (void)parameter;
    return 0.5 * (left + right);
}

IDPDG_INLINE vec half_square(const double *parameter, vec u)
{
    (void)parameter;
    return 0.5 * u * u;
}

FLUX_CALLBACK(advection_flux, identity)
ENTROPY_CALLBACK(advection_entropy, half_square)
PAIR_CALLBACK(advection_speed, unit_slope, 1)
PAIR_CALLBACK(advection_two_point, mean, 0)

const idpdg_scalar_law IDPDG_KERNEL(idpdg_advection) = {advection_flux, advection_speed,
                                                        advection_two_point, advection_entropy};
