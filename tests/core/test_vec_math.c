/* The vector logarithm and power against libm's long double, over the whole range of normal
 * doubles. The gas's callbacks are the way to each instruction set's copy of them. */
#include "core/vec_math.h"
#include "equation/equation.h"
#include "support/check.h"

#include <float.h>

enum { POINTS = 64 };

static const double gammas[] = {1.0001, 1.125, 1.4, 5.0 / 3, 2.0, 5.0, 1000.0};

static long double exact_power(double x, double gamma)
{
    /* The exponent is split, since 1 / gamma rounded to 64 bits would cost ten of them. */
    int exponent;
    const long double mantissa = frexpl(x, &exponent),
                      whole = floorl(exponent / (long double)gamma);
    /* Both products fit the 64 bits, so the remainder is exact. */
    const double head = (float)gamma;
    const long double rest = (exponent - whole * head - whole * (gamma - head)) / gamma;
    const long double root = powl(mantissa, 1.0L / gamma), scale = exp2l(rest);
    return ldexpl(root * scale, (int)whole);
}

/* Between 2^-reach and 2^reach, but the first two points are the ends of the whole range. */
static double any_normal(uint64_t *seed, double reach, int point)
{
    return point == 0 ? DBL_MIN : point == 1 ? DBL_MAX : exp2(uniform(seed, -reach, reach));
}

/* The energy of a gas at rest, as near to this pressure as normal numbers allow. */
static double energy_near(double gamma, double pressure)
{
    const double room = 1.0 + 4.0 * DBL_EPSILON, most = DBL_MAX / room / fmax(gamma - 1.0, 1.0);
    return (double)fminl(fmaxl((long double)pressure * room / (gamma - 1.0), DBL_MIN), most);
}

/* With a density of 1 and no momentum, the entropy is pressure^(1 / gamma). */
TEST(the_power_is_within_three_units_in_the_last_place)
{
    uint64_t seed = 9;
    for (int trial = 0; trial < 3000; trial++) {
        const double gamma = gammas[trial % COUNT(gammas)], reach = trial % 2 ? 1022.0 : 2.0;
        double fields[5][POINTS] = {{0}}, *pressure = fields[3], *entropy = fields[4];
        const double *state[] = {fields[0], fields[1], fields[2]};
        idpdg_equation *gas;
        OK(idpdg_equation_create_euler(&gas, 1, gamma, why));
        for (int i = 0; i < POINTS; i++) {
            fields[0][i] = 1.0;
            fields[2][i] = energy_near(gamma, any_normal(&seed, reach, i));
        }
        assert_int_equal(gas->constraint[1].value(gas->context, POINTS, state, &pressure), 0);
        assert_int_equal(gas->constraint[2].value(gas->context, POINTS, state, &entropy), 0);
        for (int i = 0; i < POINTS; i++)
            assert_near((double)(entropy[i] / exact_power(pressure[i], gamma) - 1.0L), 0.0,
                        3.0 * DBL_EPSILON);
        idpdg_equation_destroy(gas);
    }
}

/* With a density of 1 and no energy, the first entropy variable is gamma + 1 - log(pressure). That
 * sum hides the error near 1, so the portable copy is also called directly. */
TEST(the_logarithm_is_within_two_units_in_the_last_place)
{
    const double gamma = 1.125;
    uint64_t seed = 11;
    idpdg_equation *gas;
    OK(idpdg_equation_create_euler(&gas, 1, gamma, why));
    for (int trial = 0; trial < 3000; trial++) {
        double fields[11][POINTS] = {{0}}, *field[11], *pressure = fields[3];
        for (int i = 0; i < 11; i++) field[i] = fields[i];
        for (int i = 0; i < POINTS; i++) {
            fields[0][i] = 1.0;
            pressure[i] = any_normal(&seed, trial % 2 ? 1022.0 : ldexp(2.0, -trial % 40), i);
        }
        assert_int_equal(
            gas->entropy(gas->context, POINTS, (const double *const *)field, field + 7), 0);
        for (int i = 0; i < POINTS; i++) {
            const long double exact = logl(pressure[i]);
            const double size = fabs((double)exact);
            assert_near((double)(vec_log(pressure[i]) - exact), 0.0, 2.0 * DBL_EPSILON * size);
            assert_near((double)(fields[7][i] - (gamma + 1.0 - exact)), 0.0,
                        2.0 * DBL_EPSILON * (size + gamma));
        }
    }
    idpdg_equation_destroy(gas);
}

/* A search raises its bound to the power gamma. A gas with twice that pressure, whose energy is all
 * taken away, must stop half-way. */
TEST(the_power_in_a_search_moves_the_bound_by_less_than_four_units_in_the_last_place)
{
    uint64_t seed = 10;
    for (int trial = 0; trial < 3000; trial++) {
        const double gamma = gammas[trial % COUNT(gammas)], reach = trial % 2 ? 1020.0 : 2.0;
        /* Both the pressure and the energy, and their inverses, must be normal. */
        const double shift = log2(gamma - 1.0), least = fmax(-reach, shift - 1020.0),
                     most = fmin(reach, shift + 1020.0);
        double fields[8][POINTS] = {{0}}, *bound = fields[6], *factor = fields[7];
        const double *field[6];
        idpdg_equation *gas;
        OK(idpdg_equation_create_euler(&gas, 1, gamma, why));
        for (int i = 0; i < 6; i++) field[i] = fields[i];
        for (int i = 0; i < POINTS; i++) {
            bound[i] = exp2(uniform(&seed, least, most) / gamma);
            fields[0][i] = factor[i] = 1.0;
            /* tcc garbles two doubles that it widens in one call. */
            const long double base = bound[i], exponent = gamma, pressure = powl(base, exponent);
            fields[2][i] = (double)(2.0L * pressure / (gamma - 1.0));
            fields[5][i] = -fields[2][i];
        }
        assert_int_equal(
            gas->constraint[2].search(gas->context, POINTS, field, 1, field + 3, bound, factor), 0);
        for (int i = 0; i < POINTS; i++)
            assert_near((2.0 * factor[i] - 1.0) / gamma, 0.0, 4.0 * DBL_EPSILON);
        idpdg_equation_destroy(gas);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_power_is_within_three_units_in_the_last_place),
        cmocka_unit_test(the_logarithm_is_within_two_units_in_the_last_place),
        cmocka_unit_test(
            the_power_in_a_search_moves_the_bound_by_less_than_four_units_in_the_last_place),
    };
    return RUN_TESTS(tests);
}
