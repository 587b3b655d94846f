#include "pg/risk/ratings.h"

#include "risk/rating/amounts.h"
#include "risk/rating/levels.h"
#include "text/parse.h"

static const char *place_in(const void *source, int row, RiskCriterion criterion)
{
    return source_place(source, row, (int)criterion);
}

static bool is_required(RiskCriterion criterion)
{
    return criterion == RISK_PROBABILITY || criterion == RISK_EXPOSURE;
}

static RiskEntry entry_at(const Source *source, int row, RiskCriterion criterion, unsigned styles)
{
    const char *text = source_text(source, row, (int)criterion);
    host_poll();
    if (text != NULL)
        return risk_read_entry(text, criterion, styles);
    if (source_blank(source, row, (int)criterion))
        return (RiskEntry){ENTRY_UNRATED};
    return (RiskEntry){ENTRY_NUMBER, .value = source_number(source, row, (int)criterion)};
}

static RiskColumn take_column(const Source *source, RiskCriterion criterion, int scale)
{
    RiskColumn column = {criterion, .place = place_in, .context = source};
    if (!source_has(source, (int)criterion))
        return column;
    column.heading = risk_read_heading(source_column_name(source, (int)criterion), criterion);
    column.count = source_rows(source);
    column.entries = NEW(RiskEntry, column.count);
    unsigned styles = STYLE_ANY;
    for (int row = 0; row < column.count; row++)
        styles |= (column.entries[row] = entry_at(source, row, criterion, STYLE_ANY)).shows;
    for (int row = 0; row < column.count; row++)
        if (column.entries[row].doubt != 0)
            column.entries[row] = entry_at(source, row, criterion, styles);
    column.form = risk_column_form(&column, scale);
    return column;
}

static int scale_in_headings(const Source *source, const RiskColumn *columns, int given)
{
    int one = columns[RISK_PROBABILITY].heading.scale, other = columns[RISK_EXPOSURE].heading.scale;
    int stated = one > other ? one : other;
    RiskCriterion longer = one >= other ? RISK_PROBABILITY : RISK_EXPOSURE;
    if (stated != 0 && given != 0 && stated != given)
        source_fail(source, -1, (int)longer, ERR_INVALID_VALUE,
                    "Leave the argument out, or correct the heading.",
                    "its heading gives a scale of %d, and the argument \"scale\" %d", stated,
                    given);
    if (one != other && one != 0 && other != 0)
        host_warn("Rate both on one scale.",
                  "%s: probability has a scale of %d and exposure of %d; response and band take "
                  "both on %d",
                  source_place(source, -1, -1), one, other, stated);
    return stated;
}

static int find_scale(const Source *source, const RiskColumn *columns, int given)
{
    int stated = scale_in_headings(source, columns, given);
    if (stated != 0 || given != 0)
        return stated != 0 ? stated : given;
    for (RiskCriterion criterion = 0; criterion < RISK_CRITERIA; criterion++)
        if ((is_required(criterion) || source_named_exactly(source, (int)criterion)) &&
            risk_levels_need(&columns[criterion], RISK_DEFAULT_SCALE, RISK_USUAL_SCALE)) {
            host_notice(
                "%s: its levels do not fit a scale of %d, so the register is read with scale => %d",
                source_place(source, -1, (int)criterion), RISK_DEFAULT_SCALE, RISK_USUAL_SCALE);
            return RISK_USUAL_SCALE;
        }
    return RISK_DEFAULT_SCALE;
}

static bool try_column(RiskColumn *column, int scale)
{
    return column->form == RISK_SHARES  ? risk_read_shares(column, scale)
           : column->form == RISK_MONEY ? risk_read_money(column, scale)
                                        : risk_read_levels(column, scale);
}

/* An optional column under another name may hold something else, such as days or measures taken. */
static void read_column(const Source *source, RiskColumn *column, int scale)
{
    int index = (int)column->criterion;
    bool is_optional = !is_required(column->criterion);
    bool is_sure = !is_optional || (source_named_exactly(source, index) &&
                                    !(index == RISK_DURATION && source_from_file(source)));
    bool has_unit = column->criterion == RISK_DURATION && column->heading.has_remark &&
                    column->heading.scale == 0;
    if (is_optional && (column->form == RISK_PROSE || has_unit))
        host_notice("%s: it holds no levels, and is left aside", source_place(source, -1, index));
    else if (try_column(column, scale)) {
        if (is_optional && !source_named_exactly(source, index) && column->count > 0)
            host_notice("%s: it is read as \"%s\", of which a higher level means more",
                        source_place(source, -1, index), risk_criterion_name(column->criterion));
        return;
    } else if (is_sure)
        host_fail(ERR_INVALID_VALUE, column->hint, "%s", column->complaint);
    else
        host_warn(column->hint, "%s; the column is left aside", column->complaint);
    column->count = 0;
}

RiskRatings risk_read_ratings(const Source *source, int scale)
{
    RiskRatings ratings;
    for (RiskCriterion criterion = 0; criterion < RISK_CRITERIA; criterion++)
        ratings.columns[criterion] = take_column(source, criterion, scale);
    ratings.scale = find_scale(source, ratings.columns, scale);
    for (RiskCriterion criterion = 0; criterion < RISK_CRITERIA; criterion++)
        read_column(source, &ratings.columns[criterion], ratings.scale);
    return ratings;
}
