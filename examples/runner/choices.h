/* What the explicit solvers' cases make of the options that they share. */
#ifndef IDPDG_RUNNER_CHOICES_H
#define IDPDG_RUNNER_CHOICES_H

#include "idpdg/stepper.h"
#include "runner/options.h"

typedef struct warping {
    int dimension;
    const double *lower, *upper;
    double amount;
} warping;

/* Moves points along each axis by one wave that vanishes on the box's sides, so those stay put. The
 * context is a `warping`. */
int bend_box(void *context, int64_t count, double time, const double *const *x,
             double *const *moved);

/* `max_step` holds unless the options give another. */
idpdg_stepper *choose_stepper(options *all, double max_step);

#endif
