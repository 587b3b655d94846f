/* Non-dominated sorting. */
#ifndef DMMS_VIBRATION_STATISTICS_PARETO_H
#define DMMS_VIBRATION_STATISTICS_PARETO_H

#define PARETO_MAX_CRITERIA 100
#define PARETO_MAX_VALUES 20000000 /* rows × criteria */

/*
 * `values` holds `criteria` numbers for each of `count` points; none is NaN, and lower is better.
 * A point's rank is 1 more than the highest among those that dominate it, or 1 if none does.
 */
int *vibration_pareto_ranks(const double *values, int count, int criteria);

#endif
