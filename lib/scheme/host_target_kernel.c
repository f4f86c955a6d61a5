/* A host's own volume term as the high-order target. What it adds to our scheme sums to zero over
 * an element, so it can be written as more antidiffusive fluxes. */
#include "core/vec_math.h"
#include "operator/balance.h"
#include "scheme/kernels.h"

#include <float.h>

/* Hosts differ from us by rounding in their metrics, which grows with the distance from the origin.
 */
#define CONSERVATION_TOLERANCE 1e-9

/* Adds the face terms of the strong form: the face flux less the element's own. */
static idpdg_status add_faces(idpdg_batch *batch, double *const *excess,
                              double (*size)[IDPDG_LANES], idpdg_error *error)
{
    const idpdg_equation *equation = &batch->scheme->equation;
    const idpdg_shape *shape = &batch->scheme->shape;
    const idpdg_sheets *sheets = batch->sheets;
    idpdg_sheet *sheet = &batch->sheet;
    for (int first = 0; first < shape->outer_nodes; first += sheets->lines) {
        const double *normal[3];
        int node[IDPDG_MAX_POINTS];
        for (int c = 0; c < sheets->components; c++)
            normal[c] = batch->geometry +
                        idpdg_face_at(sheets, shape, equation->flow ? shape->dimension : c) +
                        idpdg_span(first);
        for (int i = 0; i < sheets->lines; i++) {
            node[i] =
                idpdg_face_node(shape, first / shape->face_nodes, first % shape->face_nodes + i);
            for (int v = 0; v < equation->variables + equation->derived; v++)
                vec_copy(sheet->row[0][v] + idpdg_span(i), batch->point[v] + idpdg_span(node[i]),
                         1);
        }
        IDPDG_TRY(idpdg_physical_flux(batch, idpdg_span(sheets->lines),
                                      idpdg_read_only(sheet->row[0]), normal, sheet->flux, error));
        for (int v = 0; v < equation->variables; v++) {
            const vec *own = vec_in(sheet->flux[v]),
                      *inflow = vec_in(batch->inflow[v] + idpdg_span(first));
            vec *to = vec_out(excess[v]), *magnitude = vec_out(size[v]);
            VEC_EACH_SLOT (line, part, sheets->lines) {
                const ptrdiff_t i = vec_at(line, part);
                to[vec_at(node[line], part)] += inflow[i] + own[i];
                magnitude[part] += vec_abs(inflow[i]) + vec_abs(own[i]);
            }
        }
    }
    return IDPDG_OK;
}

static void subtract_our_scheme(const idpdg_batch *batch, int v, double *excess, double *size)
{
    const idpdg_shape *shape = &batch->scheme->shape;
    const vec *rate = vec_in(batch->rate[v]), *inverse_mass = vec_in(batch->geometry);
    const size_t count = vec_count(shape->nodes);
    vec *value = vec_out(excess);
    VEC_EACH_SLOT (node, part, shape->nodes) {
        const ptrdiff_t i = vec_at(node, part);
        const vec host = value[i] / inverse_mass[i];
        vec_out(size)[part] += vec_abs(host) + vec_abs(rate[i]);
        value[i] = host - rate[i];
    }
    for (int k = 0; k < shape->dimension && batch->antidiffusive[k][v]; k++) {
        const vec *flux = vec_in(batch->antidiffusive[k][v]),
                  *before = flux - vec_at(shape->step[k], 0);
        for (size_t i = 0; i < count; i++) value[i] -= flux[i] - before[i];
    }
}

idpdg_status IDPDG_KERNEL(idpdg_follow_host)(idpdg_batch *batch, double *const *volume_rate,
                                             idpdg_error *error)
{
    const idpdg_scheme *scheme = batch->scheme;
    const idpdg_shape *shape = &scheme->shape;
    double *const *excess = volume_rate;
    double size[IDPDG_MAX_VARIABLES][IDPDG_LANES] = {{0}};
    for (int v = 0; v < scheme->equation.variables; v++) {
        if (!vec_all_moderate(volume_rate[v], shape->nodes, DBL_MAX))
            IDPDG_TRY(idpdg_require_finite(volume_rate[v], shape->nodes, batch->element,
                                           "the volume rate", error));
        subtract_our_scheme(batch, v, excess[v], size[v]);
    }
    IDPDG_TRY(add_faces(batch, excess, size, error));

    for (int v = 0; v < scheme->equation.variables; v++) {
        double net[IDPDG_LANES];
        idpdg_sum_nodes(excess[v], shape->nodes, net, size[v]);
        for (int lane = 0; lane < IDPDG_LANES; lane++)
            if (isgreater(fabs(net[lane]), CONSERVATION_TOLERANCE * size[v][lane]))
                return IDPDG_FAIL_AT(
                    error, IDPDG_ERROR_ARGUMENT, batch->element[lane], -1, net[lane],
                    "the volume rate creates %s in element %lld, at a rate of %g; it must be "
                    "in strong form, without face terms and sources",
                    scheme->equation.name[v], (long long)batch->element[lane], net[lane]);
        double *flux[3] = {batch->antidiffusive[0][v], batch->antidiffusive[1][v],
                           batch->antidiffusive[2][v]};
        if (flux[0])
            idpdg_add_as_fluxes(shape, &scheme->op, excess[v], flux);
        else
            for (ptrdiff_t i = 0; i < idpdg_span(shape->nodes); i++)
                batch->rate[v][i] += excess[v][i];
    }
    return IDPDG_OK;
}
