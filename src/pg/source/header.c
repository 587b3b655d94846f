#include "pg/source/header.h"

#include "access/detoast.h"
#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "utils/lsyscache.h"

#include "common/compare.h"
#include "pg/values.h"
#include "text/buffer.h"
#include "text/words.h"

#define HEADER_SEARCH_ROWS 10
#define LONGEST_HEADER_CELL 1000

typedef struct {
    int count;
    const char **names, **keys; /* "" where there is none */
    bool by_position;           /* whether `or_first` applies */
} Header;

static Header new_header(int count)
{
    return (Header){count, NEW(const char *, count), NEW(const char *, count)};
}

static void set_name(Header *header, int attribute, const char *name)
{
    header->names[attribute] = name;
    header->keys[attribute] = text_key(name);
}

static Header header_of_query(TupleDesc shape)
{
    Header header = new_header(shape->natts);
    for (int i = 0; i < header.count; i++)
        set_name(&header, i, value_text(NameGetDatum(&TupleDescAttr(shape, i)->attname), NAMEOID));
    return header;
}

/* Only short texts can be column names; a long note in an ignored column is never unpacked. */
static Header header_in_row(const Batch *batch, int row)
{
    Header header = new_header(batch->shape->natts);
    for (int i = 0; i < header.count; i++) {
        Oid type = batch->types[i];
        bool is_null = true;
        Datum value =
            type_is_text(type) ? heap_getattr(batch->rows[row], i + 1, batch->shape, &is_null) : 0;
        is_null = is_null || toast_raw_datum_size(value) > LONGEST_HEADER_CELL;
        set_name(&header, i, is_null ? "" : value_text(value, type));
    }
    return header;
}

static int find_key(const Header *header, const char *name, int from)
{
    char *key = text_key(name);
    int at = from;
    while (at < header->count && strcmp(header->keys[at], key) != 0)
        at++;
    host_free(key);
    return at < header->count ? at : ABSENT;
}

static int find_column(const Header *header, const Column *column)
{
    if (header->by_position && column->or_first)
        return 0;
    int at = find_key(header, column->name, 0);
    return at == ABSENT && column->alias != NULL ? find_key(header, column->alias, 0) : at;
}

static int count_required(const Header *header, const Layout *layout, bool present)
{
    int count = 0;
    for (int i = 0; i < layout->column_count; i++)
        count += layout->columns[i].required &&
                 (find_column(header, &layout->columns[i]) != ABSENT) == present;
    return count;
}

static int fitting_layout(const Header *header, const Layout *layouts, int count)
{
    for (int i = 0; i < count; i++)
        if (count_required(header, &layouts[i], false) == 0)
            return i;
    return ABSENT;
}

static const char *required_names(const Layout *layout)
{
    const char **names = NEW(const char *, layout->column_count);
    int count = 0;
    for (int i = 0; i < layout->column_count; i++)
        if (layout->columns[i].required)
            names[count++] = layout->columns[i].name;
    return quoted_list(names, count);
}

static const char *hint_for_missing(const Header *header, const char *missing)
{
    for (int i = 0; i < header->count; i++)
        if (text_resembles(header->names[i], missing))
            return host_format("Perhaps \"%s\" is meant: rename it.", header->names[i]);
    return host_format("Add the column, or name it in a SELECT or a view: SELECT x AS %s.",
                       missing);
}

static _Noreturn void fail_missing(const Source *source, const Header *header,
                                   const Layout *layouts, int count)
{
    const Layout *closest = layouts;
    TextBuffer needs = {0};
    for (int i = 0; i < count; i++) {
        if (count_required(header, &layouts[i], true) > count_required(header, closest, true))
            closest = &layouts[i];
        buffer_add(&needs, "%s%s", i == 0 ? "" : "; or ", required_names(&layouts[i]));
    }
    const Column *missing = closest->columns;
    while (!missing->required || find_column(header, missing) != ABSENT)
        missing++;
    host_fail_detail(
        ERR_MISSING_COLUMN,
        host_format("It needs %s. It has %s.", needs.text,
                    header->count == 0 ? "no columns" : quoted_list(header->names, header->count)),
        hint_for_missing(header, missing->name), "%s has no column \"%s\"", source->title,
        missing->name);
}

void source_declare_columns(Source *source, const Layout *layout, int others)
{
    source->column_count = layout->column_count;
    source->columns = MemoryContextAllocZero(source->memory, (layout->column_count + others) *
                                                                 sizeof *source->columns);
    for (int i = 0; i < layout->column_count; i++)
        source->columns[i] = (SourceColumn){.declared = layout->columns[i],
                                            .spelling = layout->columns[i].name,
                                            .attribute = ABSENT};
}

/* To leave out a column that may matter would change the result in silence. */
static void require_right(const Source *source, const Batch *batch, int attribute)
{
    if (!bms_is_member(attribute, batch->hidden))
        return;
    const char *name = NameStr(TupleDescAttr(batch->shape, attribute)->attname);
    ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
            errmsg("%s: permission denied for column \"%s\"", host_from_utf8(source->title), name),
            errhint("Grant SELECT on the column, or give a SELECT that leaves it out."));
}

static void attach(Source *source, SourceColumn *column, const Header *header, const Batch *batch,
                   int attribute)
{
    require_right(source, batch, attribute);
    MemoryContext batch_memory = MemoryContextSwitchTo(source->memory);
    column->attribute = attribute;
    column->spelling = pstrdup(header->names[attribute]);
    column->type = batch->types[attribute];
    column->is_array = type_is_array(column->type);
    column->item_type =
        column->is_array ? type_to_read(get_element_type(column->type)) : column->type;
    column->texts = names_new(NAMES_BY_BYTES);
    column->stored_texts = names_new(NAMES_BY_BYTES);
    MemoryContextSwitchTo(batch_memory);
}

static void leave_unread(Source *source, const char *name)
{
    MemoryContext batch_memory = MemoryContextSwitchTo(source->memory);
    names_add(source->unread_names, name);
    MemoryContextSwitchTo(batch_memory);
    for (int i = 0; i < source->column_count; i++) {
        const SourceColumn *column = &source->columns[i];
        if (column->attribute == ABSENT && text_resembles(name, column->declared.name)) {
            host_warn(host_format("Rename it if it is meant as \"%s\".", column->declared.name),
                      "%s: column \"%s\" is ignored, and looks like \"%s\"", source->title, name,
                      column->declared.name);
            return;
        }
    }
}

static void attach_columns(Source *source, const Layout *layout, const Header *header,
                           const Batch *batch)
{
    source_declare_columns(source, layout, layout->keep_others ? header->count : 0);
    bool *taken = NEW(bool, header->count);
    for (int i = 0; i < layout->column_count; i++) {
        int at = find_column(header, &layout->columns[i]);
        if (at == ABSENT)
            continue;
        int twin = header->by_position ? ABSENT : find_key(header, header->names[at], at + 1);
        if (twin != ABSENT)
            host_fail(ERR_AMBIGUOUS_COLUMN, "Rename one of them, or leave it out.",
                      "%s has two columns for \"%s\": \"%s\" and \"%s\"", source->title,
                      layout->columns[i].name, header->names[at], header->names[twin]);
        attach(source, &source->columns[i], header, batch, at);
        taken[at] = true;
    }
    for (int at = 0; at < header->count; at++) {
        if (taken[at] || header->names[at][0] == '\0')
            continue;
        if (layout->keep_others) {
            SourceColumn *other = &source->columns[source->column_count++];
            attach(source, other, header, batch, at);
            other->declared = (Column){other->spelling, COLUMN_MIXED};
        } else
            leave_unread(source, header->names[at]);
    }
}

/* A single name is no proof, since a plant may be called "plant". */
static bool repeats_header(const Source *source, const Header *row)
{
    int evidence = 0;
    for (int i = 0; i < source->column_count; i++) {
        const SourceColumn *column = &source->columns[i];
        if (column->attribute == ABSENT)
            continue;
        if (strcmp(row->keys[column->attribute], text_key(column->spelling)) == 0)
            evidence += column->declared.type == COLUMN_NAME ? 1 : 2;
        else if (column->declared.required)
            return false;
    }
    return evidence >= 2;
}

static bool is_title(const Header *row)
{
    int filled = 0;
    for (int i = 0; i < row->count; i++)
        filled += row->names[i][0] != '\0';
    return filled <= 1;
}

/* A header can only have been loaded into columns of text. */
static bool may_hold_header(const Source *source)
{
    for (int i = 0; i < source->column_count; i++)
        if (source->columns[i].declared.required && !type_is_text(source->columns[i].type))
            return false;
    return true;
}

static void skip_repeated_header(const Source *source, const Batch *batch, int rows, bool *skipped)
{
    for (int row = 0; row < rows && may_hold_header(source); row++) {
        Header cells = header_in_row(batch, row);
        if (!repeats_header(source, &cells))
            continue;
        skipped[row] = true;
        for (int above = 0; above < row; above++) {
            cells = header_in_row(batch, above);
            skipped[above] |= is_title(&cells);
        }
    }
}

/* Returns the layout that a row among the first `rows` fits, and marks the rows up to it. */
static int find_header_row(const Batch *batch, int rows, const Layout *layouts, int count,
                           Header *header, bool *skipped)
{
    for (int row = 0; row < rows; row++) {
        Header cells = header_in_row(batch, row);
        int layout = fitting_layout(&cells, layouts, count);
        if (layout != ABSENT) {
            *header = cells;
            memset(skipped, true, row + 1);
            return layout;
        }
    }
    return ABSENT;
}

static int layout_by_position(Header *header, const Layout *layouts, int count)
{
    for (int i = 0; i < count; i++)
        if (count_required(header, &layouts[i], true) > 0)
            return ABSENT;
    header->by_position = header->count > 0;
    return fitting_layout(header, layouts, count);
}

bool *source_bind_columns(Source *source, const Layout *layouts, int count, const Batch *batch)
{
    bool *skipped = NEW(bool, batch->row_count);
    int rows = min_int(batch->row_count, HEADER_SEARCH_ROWS);
    Header header = header_of_query(batch->shape);
    source->layout = fitting_layout(&header, layouts, count);
    if (source->layout == ABSENT) {
        source->layout = find_header_row(batch, rows, layouts, count, &header, skipped);
        /* A hidden column's heading is hidden with it, and may be any. */
        for (int at = 0; source->layout != ABSENT && at < header.count; at++)
            require_right(source, batch, at);
    }
    if (source->layout == ABSENT)
        source->layout = layout_by_position(&header, layouts, count);
    if (source->layout == ABSENT)
        fail_missing(source, &header, layouts, count);
    attach_columns(source, &layouts[source->layout], &header, batch);
    skip_repeated_header(source, batch, rows, skipped);
    return skipped;
}
