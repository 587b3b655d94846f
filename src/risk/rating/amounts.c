#include "risk/rating/amounts.h"

#include <math.h>
#include <string.h>

#include "common/range.h"

/* 60% is on the edge of a band in decimal, and may lie just past it in binary. */
#define EDGE_TOLERANCE 1e-9
#define ONE_WAY_HINT "Write the whole column one way: as levels, as percentages or as money."

bool risk_read_shares(RiskColumn *column, int scale)
{
    column->levels = risk_unrated(column);
    column->amounts = risk_unrated(column);
    RiskCensus census = risk_take_census(column);
    bool in_percent = column->heading.percent;
    if (in_percent && census.all_fractions)
        return risk_refuse(column, RISK_WHOLE_COLUMN,
                           "Write the percent signs, or take the sign out of the heading.",
                           "its numbers up to 1 may be percentages or fractions");
    for (int row = 0; row < column->count; row++) {
        const RiskEntry *entry = &column->entries[row];
        double share =
            entry->kind == ENTRY_NUMBER && in_percent ? entry->value / 100 : entry->value;
        host_poll_at(row);
        if (entry->kind == ENTRY_UNRATED)
            continue;
        /* Beside percentages, a bare 1 may be a level, 1% or 100%. */
        bool is_doubtful = !in_percent && census.kinds[ENTRY_PERCENT] > 0 && share >= 1;
        if (entry->kind == ENTRY_NUMBER ? is_doubtful
                                        : entry->kind != ENTRY_PERCENT && entry->kind != ENTRY_ZERO)
            return risk_refuse(column, row, ONE_WAY_HINT,
                               "is not a percentage, as the rest of its column is");
        if (!(share >= 0 && share <= 1))
            return risk_refuse(column, row, "Correct the value.", "must be from 0% to 100%");
        column->amounts[row] = share;
        column->levels[row] = column->criterion == RISK_CONTROL || share == 0
                                  ? share * scale
                                  : fmax(1, ceil(share * scale - EDGE_TOLERANCE));
    }
    return true;
}

/* Losses differ by factors, so equal steps in money would leave all but the largest at level 1. */
static bool band_money(RiskColumn *column, int scale)
{
    double least = INFINITY, most = 0;
    int gains = 0;
    for (int row = 0; row < column->count; row++) {
        least = column->amounts[row] > 0 ? fmin(least, column->amounts[row]) : least;
        most = fmax(most, column->amounts[row]);
        gains += column->amounts[row] < 0;
    }
    if (gains > 0 && most == 0)
        return risk_refuse(column, RISK_WHOLE_COLUMN, "Write a loss as a positive amount.",
                           "it has only gains");
    for (int row = 0; row < column->count; row++) {
        double amount = column->amounts[row];
        if (amount < 0 && gains > 0) {
            host_notice("%s is read as a gain, of level 0", risk_place(column, row));
            gains = 0;
        }
        if (!isnan(amount))
            column->levels[row] =
                amount <= 0 ? 0
                : amount == most
                    ? scale
                    : fmax(1,
                           ceil(scale * log(amount / least) / log(most / least) - EDGE_TOLERANCE));
        host_poll_at(row);
    }
    return true;
}

bool risk_read_money(RiskColumn *column, int scale)
{
    column->levels = risk_unrated(column);
    column->amounts = risk_unrated(column);
    const char *currency = NULL;
    for (int row = 0; row < column->count; row++) {
        const RiskEntry *entry = &column->entries[row];
        host_poll_at(row);
        if (entry->kind == ENTRY_UNRATED)
            continue;
        if (entry->kind != ENTRY_MONEY && entry->kind != ENTRY_NUMBER && entry->kind != ENTRY_ZERO)
            return risk_refuse(column, row, ONE_WAY_HINT,
                               "is not an amount of money, as the rest of its column is");
        if (currency != NULL && entry->currency != NULL && strcmp(currency, entry->currency) != 0)
            return risk_refuse(column, row, "Convert the amounts to one currency.",
                               host_format("is not in %s, as others are", currency));
        currency = entry->currency != NULL ? entry->currency : currency;
        if (entry->doubt == '.' && entry->currency == NULL)
            return risk_refuse(column, row,
                               "Leave out the thousands separator, or add a fourth decimal.",
                               host_format("is ambiguous: it may be %.0f or %g",
                                           risk_entry_money(entry), entry->value));
        column->amounts[row] = risk_entry_money(entry);
        if (!(fabs(column->amounts[row]) <= RANGE_MAX_MAGNITUDE))
            return risk_refuse(column, row, "Correct the value.", "is too large");
    }
    for (int row = 0; row < column->count && currency != NULL; row++)
        if (column->entries[row].kind == ENTRY_NUMBER && column->amounts[row] > 0 &&
            column->amounts[row] <= scale)
            return risk_refuse(column, row, ONE_WAY_HINT, "may be a level or an amount of money");
    return band_money(column, scale);
}
