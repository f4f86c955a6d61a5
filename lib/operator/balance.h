/* A field's sum over each element, and the fluxes that carry the rest. These are inline so that
 * kernels get them in their own instruction set. */
#ifndef IDPDG_OPERATOR_BALANCE_H
#define IDPDG_OPERATOR_BALANCE_H

#include "core/vec.h"
#include "operator/tensor.h"

/* Sums a field over the nodes of each element, and adds the magnitudes to `size`. */
static inline void idpdg_sum_nodes(const double *field, int nodes, double *sum, double *size)
{
    vec total[VEC_PARTS], magnitude[VEC_PARTS];
    VEC_EACH_PART (part) {
        total[part] = VEC_ZERO;
        magnitude[part] = vec_part(size, part);
    }
    VEC_EACH_SLOT (node, part, nodes) {
        total[part] += vec_in(field)[vec_at(node, part)];
        magnitude[part] += vec_abs(vec_in(field)[vec_at(node, part)]);
    }
    vec_copy_slot(vec_out(sum), total);
    vec_copy_slot(vec_out(size), magnitude);
}

/* Writes a field as differences of fluxes between neighbouring nodes, flux[k][i] - flux[k][i -
 * step], and adds those to `flux`. The element's sum cannot be written so, and stays behind in
 * `field`. `n` is the shape's number of points. */
IDPDG_INLINE void idpdg_add_as_fluxes(int n, const idpdg_shape *shape, const idpdg_operator *op,
                                      double *field, double *const *flux)
{
    double half_weight[IDPDG_MAX_POINTS];
    for (int a = 0; a < n; a++) half_weight[a] = 0.5 * op->weight[a];
    for (int k = 0; k < shape->dimension; k++) {
        const ptrdiff_t step = vec_at(shape->step[k], 0), end = vec_at(shape->nodes, 0);
        vec *value = vec_out(field), *through = vec_out(flux[k]);
        /* The lines start in runs of `step` vecs. */
        for (ptrdiff_t run = 0; run < end; run += n * step)
            for (ptrdiff_t start = run; start < run + step; start++) {
                vec total = VEC_ZERO, running = VEC_ZERO;
                for (int a = 0; a < n; a++) total += value[start + a * step];
                for (int a = 0; a < n; a++) {
                    const ptrdiff_t i = start + a * step;
                    const vec share = half_weight[a] * total;
                    running += value[i] - share;
                    value[i] = share;
                    if (a < n - 1) through[i] += running;
                }
            }
    }
}

#endif
