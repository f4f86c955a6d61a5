/* Gathers a sheet from its batch. */
#include "scheme/kernels.h"

/* About as many as a sheet has stretches of arithmetic. */
enum { BURSTS = 12 };

/* Wishes for this sheet's share of a run that is needed after the last sheet. */
static void wish_share(idpdg_batch *batch, const double *start, int slots)
{
    const int share = (slots + batch->sheets->count - 1) / batch->sheets->count,
              first = batch->sheet.index * share;
    if (start && first < slots)
        idpdg_wish(&batch->wishes, start + idpdg_span(first),
                   first + share < slots ? share : slots - first);
}

static void wish_geometry(idpdg_batch *batch, int needs)
{
    const idpdg_sheets *sheets = batch->sheets;
    const int next = (batch->sheet.index + 1) % sheets->count, lines = sheets->lines;
    const double *geometry = next ? batch->geometry : batch->next_geometry,
                 *normal = geometry + idpdg_normal_at(sheets, next, 0, 0);
    wish_share(batch, batch->next_geometry, batch->scheme->shape.nodes);
    if (needs & IDPDG_NEEDS_METRICS)
        idpdg_wish(&batch->wishes, geometry + idpdg_metric_at(sheets, next, 0),
                   sheets->components * (sheets->slots - 2 * lines));
    if (needs & IDPDG_NEEDS_LINKS) {
        idpdg_wish(&batch->wishes, normal,
                   sheets->sides * (sheets->components + 1) * sheets->links);
        return;
    }
    /* Only the faces: the first and the last row of each component. */
    for (int c = 0; c <= sheets->components; c++, normal += idpdg_span(sheets->links)) {
        idpdg_wish(&batch->wishes, normal, lines);
        idpdg_wish(&batch->wishes, normal + idpdg_span(sheets->slots - 2 * lines), lines);
    }
}

IDPDG_INLINE void gather(int n, int lines, idpdg_batch *batch, int with_outer)
{
    const idpdg_equation *equation = &batch->scheme->equation;
    idpdg_sheet *sheet = &batch->sheet;
    const int *source = sheet->source, *start = sheet->start;
    const ptrdiff_t row = vec_at(lines, 0), along = vec_at(sheet->along, 0),
                    lower = vec_at(source[0], 0), upper = vec_at(source[(n + 1) * lines], 0);
    for (int v = 0; v < equation->variables + equation->derived; v++) {
        const vec *field = vec_in(batch->point[v]);
        vec *to = vec_out(sheet->row[0][v]);
        for (int line = 0; line < lines; line++) {
            const ptrdiff_t i = vec_at(line, 0);
            const vec *from = field + vec_at(start[line], 0);
            IDPDG_UNROLL
            for (int a = 1; a <= n; a++, from += along) vec_copy_slot(to + i + a * row, from);
        }
        if (!with_outer) continue;
        VEC_EACH (i, lines) {
            to[i] = field[lower + i];
            to[(n + 1) * row + i] = field[upper + i];
        }
    }
}

void IDPDG_KERNEL(idpdg_sheet_load)(idpdg_batch *batch, int index, int needs)
{
    const idpdg_sheets *sheets = batch->sheets;
    const idpdg_shape *shape = &batch->scheme->shape;
    idpdg_sheet *sheet = &batch->sheet;
    batch->phase = IDPDG_PHASE_LOAD;
    sheet->index = index;
    sheet->direction = index * shape->dimension / sheets->count;
    sheet->along = shape->step[sheet->direction];
    sheet->source = sheets->source + index * sheets->slots;
    sheet->start = sheet->source + sheets->lines;
    batch->wishes.count = batch->wishes.total = 0;
    for (int i = 0; i < IDPDG_SOON; i++) wish_share(batch, batch->soon[i], batch->soon_slots);
    if (batch->next_geometry) wish_geometry(batch, needs);
    batch->wishes.burst = batch->wishes.total / BURSTS + 1;
    IDPDG_BY_SHEET(batch, gather, batch, needs & IDPDG_NEEDS_LINKS);
}
