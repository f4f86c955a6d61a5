/* Runs a P1 Taylor case, and reports on it. */
#include "runner/taylor.h"
#include "runner/choices.h"
#include "runner/memory.h"
#include "runner/outputs.h"
#include "runner/report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Four names for plain DG and for each entropy limiter, then the low-order scheme. */
#define SCHEMES                                                                                    \
    "dg1|dg1f|dg1s|dg1fs|es1|es1f|es1s|es1fs|es2|es2f|es2s|es2fs|es3|es3f|es3s|es3fs|dg0"

typedef struct taylor_run {
    taylor_problem setup;
    idpdg_taylor *solver;
    int parts, records;
    int64_t cells, vertices;
    double total, size; /* the initial integrals of u and |u| */
    double *centroid, *area, *state;
} taylor_run;

static int choose_parts(options *all)
{
    static const int entropy[] = {0, IDPDG_TAYLOR_ES1, IDPDG_TAYLOR_ES2, IDPDG_TAYLOR_ES3};
    static const int viscosity[] = {IDPDG_TAYLOR_VISCOSITY_A, IDPDG_TAYLOR_VISCOSITY_B, 0};
    const int scheme = option_choice(all, "--limiter", SCHEMES);
    if (scheme == 16) return IDPDG_TAYLOR_LOW_ORDER;
    int parts = entropy[scheme / 4] + (scheme & 1 ? IDPDG_TAYLOR_BOUND_AVERAGES : 0) +
                (scheme & 2 ? IDPDG_TAYLOR_LIMIT_SLOPES : 0);
    if ((parts & ~IDPDG_TAYLOR_LIMIT_SLOPES) &&
        option_choice(all, "--variant", "paper|second-order"))
        parts += IDPDG_TAYLOR_SECOND_ORDER;
    if (option_text(all, "--viscosity", NULL))
        return parts + viscosity[option_choice(all, "--viscosity", "a|b|off")];
    /* Without the slope limiter, only form B gives the paper's results. */
    return scheme < 4 ? parts : parts + viscosity[parts & IDPDG_TAYLOR_LIMIT_SLOPES ? 0 : 1];
}

static void make_solver(taylor_run *run, options *all)
{
    const taylor_problem *setup = &run->setup;
    const int periodic[2] = {setup->periodic, setup->periodic};
    int64_t counts[3];
    idpdg_polygons *mesh;
    idpdg_equation *equation;
    if (option_elements(all, counts) == 3)
        refuse("%s is 2D, but --elements has 3 counts", all->case_name);
    if (option_integer(all, "--degree", 1, 0, 31) != 1)
        refuse("%s has degree 1; for degree 0, use --limiter dg0", all->case_name);
    if (option_integer(all, "--threads", 1, 1, 4096) != 1)
        refuse("%s runs on one thread only", all->case_name);
    memory_require(2, counts, 0, 32);
    run->parts = choose_parts(all);
    warping bent = {2, setup->lower, setup->upper, option_number(all, "--warp", 0.0)};
    idpdg_stepper *stepper =
        choose_stepper(all, setup->step_by_cells > 0.0 && !option_given(all, "--cfl")
                                ? setup->step_by_cells / fmax((double)counts[0], (double)counts[1])
                                : INFINITY);
    check_input(idpdg_polygons_create_box(&mesh, counts, setup->lower, setup->upper, periodic,
                                          option_choice(all, "--cells", "quadrilaterals|triangles"),
                                          bend_box, &bent, why_not()));
    check_input(setup->law(&equation, why_not()));
    check_input(idpdg_taylor_create(&run->solver, mesh, equation, run->parts, stepper, why_not()));
    run->cells = idpdg_polygons_cell_count(mesh);
    run->vertices = idpdg_polygons_vertex_count(mesh);
    idpdg_polygons_destroy(mesh);
    idpdg_equation_destroy(equation);
    idpdg_stepper_destroy(stepper);
}

static int give_state(void *context, int64_t count, double time, const double *const *x,
                      double *const *value)
{
    const taylor_problem *setup = context;
    for (int64_t i = 0; i < count; i++) value[0][i] = setup->state(x[0][i], x[1][i], time);
    return 0;
}

static double *fetch(const taylor_run *run, idpdg_taylor_array what, int64_t count)
{
    double *values = make_doubles(count);
    check_run(idpdg_taylor_get(run->solver, what, values, why_not()));
    return values;
}

static void set_state(taylor_run *run)
{
    double gain;
    run->centroid = fetch(run, IDPDG_TAYLOR_CENTROID, 2 * run->cells);
    run->area = fetch(run, IDPDG_TAYLOR_AREA, run->cells);
    run->state = make_doubles(3 * run->cells);
    for (int64_t i = 0; i < run->cells; i++) {
        run->state[3 * i] = run->setup.state(run->centroid[2 * i], run->centroid[2 * i + 1], 0.0);
        run->size += run->area[i] * fabs(run->state[3 * i]);
    }
    check_input(
        idpdg_taylor_set_boundary_state(run->solver, NULL, give_state, &run->setup, why_not()));
    check_input(
        run->setup.smooth_until > 0.0
            ? idpdg_taylor_project_state(run->solver, 0.0, give_state, &run->setup, why_not())
            : idpdg_taylor_set_state(run->solver, 0.0, run->state, why_not()));
    check_run(idpdg_taylor_get_totals(run->solver, &run->total, &gain, why_not()));
}

/* Returns the seconds that the steps took. */
static double march(idpdg_taylor *solver, double end_time, int64_t steps)
{
    const double started = wall_seconds();
    for (int64_t step = 1; step <= steps && idpdg_taylor_time(solver) < end_time; step++) {
        if (idpdg_taylor_advance(solver, end_time, 1, why_not()) != IDPDG_OK)
            give_up("step %lld failed, at t = %g: %s", (long long)step, idpdg_taylor_time(solver),
                    idpdg_error_message(why_not()));
        progress_show(fmax(idpdg_taylor_time(solver) / end_time, (double)step / (double)steps),
                      started);
    }
    return wall_seconds() - started;
}

/* Each cell's least factor, and its damping. Before the first step, both are zero. */
static void add_records(const taylor_run *run, idpdg_snapshot *snapshot)
{
    double *factor = make_doubles(4 * run->cells), *damping = make_doubles(run->cells);
    (void)idpdg_taylor_get(run->solver, IDPDG_TAYLOR_FACTOR, factor, NULL);
    (void)idpdg_taylor_get(run->solver, IDPDG_TAYLOR_DAMPING, damping, NULL);
    for (int64_t s = 0; s < 4 * run->cells; s++)
        factor[s - s % 4] = fmin(factor[s - s % 4], factor[s]);
    check_run(idpdg_snapshot_add(snapshot, "factor", factor, 4, why_not()));
    check_run(idpdg_snapshot_add(snapshot, "damping", damping, 1, why_not()));
    free(factor);
    free(damping);
}

/* A misspelt quantity must not show only after the run. */
static void check_plot(const taylor_run *run, options *all)
{
    (void)option_choice(all, "--plot", run->records ? "u|factor|damping" : "u");
}

static void write_outputs(const taylor_run *run, options *all)
{
    char title[160];
    idpdg_snapshot *snapshot;
    check_run(idpdg_snapshot_create_taylor(&snapshot, run->solver, why_not()));
    if (run->records) add_records(run, snapshot);
    (void)snprintf(title, sizeof title, "%s, %s%s", all->case_name,
                   option_text(all, "--limiter", ""),
                   run->parts & IDPDG_TAYLOR_SECOND_ORDER ? ", second order" : "");
    outputs_write(all, snapshot, title, 0, NULL);
    idpdg_snapshot_destroy(snapshot);
}

static void report_range(const char *name, const double *values, int64_t count, int stride)
{
    double least = INFINITY, most = -INFINITY;
    for (int64_t i = 0; i < count; i++) {
        least = fmin(least, values[i * stride]);
        most = fmax(most, values[i * stride]);
    }
    summary_open(name);
    summary_number("least", least);
    summary_number("most", most);
    summary_close();
}

static void report_value(const char *name, double value)
{
    summary_open(name);
    summary_number("u", value);
    summary_close();
}

/* At the centroids. */
static void report_errors(const taylor_run *run, double time)
{
    double l1 = 0.0, l2 = 0.0, linf = 0.0, norm = 0.0;
    for (int64_t i = 0; i < run->cells; i++) {
        const double truth = run->setup.state(run->centroid[2 * i], run->centroid[2 * i + 1], time);
        const double error = fabs(run->state[3 * i] - truth);
        l1 += run->area[i] * error;
        l2 += run->area[i] * error * error;
        linf = fmax(linf, error);
        norm += run->area[i] * truth * truth;
    }
    summary_open("errors");
    report_value("l1", l1);
    report_value("l2", sqrt(l2));
    report_value("linf", linf);
    summary_number("relative_l2", sqrt(l2 / norm));
    summary_close();
}

static void report(const taylor_run *run, options *all, double seconds)
{
    const idpdg_taylor *solver = run->solver;
    const double time = idpdg_taylor_time(solver);
    double least, total, gain, *at_vertices = fetch(run, IDPDG_TAYLOR_VERTEX_VALUES, run->vertices);
    check_run(idpdg_taylor_get(solver, IDPDG_TAYLOR_STATE, run->state, why_not()));
    check_run(idpdg_taylor_get_minima(solver, &least, why_not()));
    check_run(idpdg_taylor_get_totals(solver, &total, &gain, why_not()));

    summary_begin(option_given(all, "--json"));
    summary_text("case", all->case_name);
    summary_text("limiter", option_text(all, "--limiter", ""));
    summary_text("variant", run->parts & IDPDG_TAYLOR_SECOND_ORDER ? "second-order" : "paper");
    summary_text("viscosity", run->parts & IDPDG_TAYLOR_VISCOSITY_A   ? "a"
                              : run->parts & IDPDG_TAYLOR_VISCOSITY_B ? "b"
                                                                      : "off");
    summary_count("elements", run->cells);
    summary_number("time", time);
    summary_work(idpdg_taylor_count(solver, IDPDG_COUNT_STEPS),
                 idpdg_taylor_count(solver, IDPDG_COUNT_STAGES), run->cells, seconds);
    summary_count("retries", idpdg_taylor_count(solver, IDPDG_COUNT_RETRIES));
    report_value("minimum", least);
    report_range("final_range", run->state, run->cells, 3);
    report_range("vertex_range", at_vertices, run->vertices, 1);
    report_value("conservation_drift",
                 run->size > 0.0 ? fabs(total - gain - run->total) / run->size : 0.0);
    if (time < run->setup.smooth_until) report_errors(run, time);
    summary_end();
    free(at_vertices);
}

void run_taylor(const void *data, options *all)
{
    taylor_run run = {.setup = *(const taylor_problem *)data};
    double end_time;
    int64_t steps;
    const int outputs = outputs_check(all);
    option_duration(all, &end_time, &steps);
    make_solver(&run, all);
    run.records = option_given(all, "--record");
    options_check_used(all);
    check_plot(&run, all);
    set_state(&run);

    const double seconds = march(run.solver, end_time, steps);
    if (outputs) write_outputs(&run, all);
    report(&run, all, seconds);
    idpdg_taylor_destroy(run.solver);
    free(run.centroid);
    free(run.area);
    free(run.state);
}
