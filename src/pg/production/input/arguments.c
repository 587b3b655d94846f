#include "pg/production/input/arguments.h"

#include "catalog/namespace.h"
#include "catalog/pg_class.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/varlena.h"

#include "production/problem.h"

static void read_figures(const Call *call, int machines_position, PlantArguments *given)
{
    given->machines = arg_number(call, machines_position, "machines", NAN,
                                 (Range)UP_TO_LIMIT(1, PRODUCTION_MAX_MACHINES, "machines"));
    given->capacity = arg_number(call, machines_position + 1, "capacity", NAN, (Range)AT_LEAST(0));
}

PlantArguments production_paper_arguments(const Call *call, int first)
{
    enum {
        DEMAND,
        PRODUCTS,
        MACHINES,
        CAPACITY,
        CALENDAR,
        INITIAL_SETUP,
        CHANGEOVERS,
        WHOLE_UNITS
    };
    PlantArguments given = {
        .paper = true,
        .demand = arg_source(call, first + DEMAND, "demand", true),
        .products = arg_source(call, first + PRODUCTS, "products", false),
        .calendar = arg_source(call, first + CALENDAR, "calendar", false),
        .initial_setup = arg_source(call, first + INITIAL_SETUP, "initial_setup", false),
        .changeovers = arg_source(call, first + CHANGEOVERS, "changeovers", false),
        .storage = NAN,
        .whole_units = arg_bool(call, first + WHOLE_UNITS, false),
        .max_changeovers = 1};
    read_figures(call, first + MACHINES, &given);
    return given;
}

static Oid schema_named(const char *name)
{
    List *parts = NIL;
    if (!name)
        return InvalidOid;
    if (!SplitIdentifierString(pstrdup(name), '.', &parts) || list_length(parts) != 1)
        ereport(ERROR, errcode(ERRCODE_INVALID_NAME),
                errmsg("argument \"schema\": \"%s\" is not the name of a schema", name),
                errhint("A name with capitals or spaces needs double quotes."));
    return LookupExplicitNamespace(linitial(parts), false);
}

static bool has_rows(Oid schema, const char *name)
{
    char kind = get_rel_relkind(get_relname_relid(name, schema));
    return kind == RELKIND_RELATION || kind == RELKIND_PARTITIONED_TABLE || kind == RELKIND_VIEW ||
           kind == RELKIND_MATVIEW || kind == RELKIND_FOREIGN_TABLE;
}

/* A table that is passed over would change the plan without a word. */
static void warn_of_near_names(Oid schema, const char *name)
{
    int length = (int)strlen(name);
    const char *near[] = {name[length - 1] == 's' ? pnstrdup(name, length - 1)
                                                  : psprintf("%ss", name),
                          psprintf("%c%s", pg_ascii_toupper(name[0]), name + 1)};
    for (int i = 0; i < LENGTH_OF(near); i++)
        if (has_rows(schema, near[i]))
            host_warn(host_format("Rename it, or pass it as the argument %s.", name),
                      "the schema's \"%s\" is ignored, and looks like \"%s\"", near[i], name);
}

static const char *source_in(const Call *call, int position, const char *name, Oid schema)
{
    const char *text = arg_source(call, position, name, false);
    if (text || !OidIsValid(schema))
        return text;
    if (has_rows(schema, name))
        return quote_qualified_identifier(get_namespace_name_or_temp(schema), name);
    warn_of_near_names(schema, name);
    return NULL;
}

PlantArguments production_plant_arguments(const Call *call, int first)
{
    enum {
        DEMAND,
        PRODUCTS,
        ROUTINGS,
        CALENDAR,
        CHANGEOVERS,
        INITIAL_SETUP,
        RECEIPTS,
        SCHEMA,
        MACHINES,
        CAPACITY,
        STORAGE,
        WHOLE_UNITS,
        SPAN,
        MAX_CHANGEOVERS,
        PREVIOUS
    };
    Oid schema = schema_named(arg_source(call, first + SCHEMA, "schema", false));
    PlantArguments given = {0};
    given.demand = source_in(call, first + DEMAND, "demand", schema);
    given.products = source_in(call, first + PRODUCTS, "products", schema);
    given.routings = source_in(call, first + ROUTINGS, "routings", schema);
    given.calendar = source_in(call, first + CALENDAR, "calendar", schema);
    given.changeovers = source_in(call, first + CHANGEOVERS, "changeovers", schema);
    given.initial_setup = source_in(call, first + INITIAL_SETUP, "initial_setup", schema);
    given.receipts = source_in(call, first + RECEIPTS, "receipts", schema);
    given.previous = source_in(call, first + PREVIOUS, "previous", schema);
    read_figures(call, first + MACHINES, &given);
    given.storage = arg_number(call, first + STORAGE, "storage", NAN, (Range)AT_LEAST(0));
    given.whole_units = arg_bool(call, first + WHOLE_UNITS, false);
    given.span = arg_bool(call, first + SPAN, true);
    given.max_changeovers = (int)arg_number(call, first + MAX_CHANGEOVERS, "max_changeovers",
                                            UNLIMITED, (Range)AT_LEAST(0));
    return given;
}
