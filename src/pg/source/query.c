#include "pg/source/query.h"

#include "access/xact.h"
#include "catalog/namespace.h"
#include "catalog/pg_class.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/plancache.h"
#include "utils/regproc.h"
#include "utils/varlena.h"

#include "pg/source/plans.h"

/* Small enough that a batch stays in the cache, and that wide rows take little memory. */
#define BATCH_ROWS 250
#define SOURCE_HINT "Give the name of a table or view, or one SELECT."

typedef struct {
    const char *role, *text;
    BatchReader read;
    void *argument;
    SPIPlanPtr volatile kept_plan;
} Reading;

bool source_is_name(const char *text)
{
    List *parts = NIL;
    return (strchr(text, '"') != NULL || strpbrk(text, "(*;") == NULL) &&
           SplitIdentifierString(pstrdup(text), '.', &parts) && parts != NIL;
}

/* The query names the relation as the catalog does, so none of the caller's text is pasted. */
static const char *query_for_name(const Reading *reading, bool *is_table)
{
    List *name = textToQualifiedNameList(cstring_to_text(reading->text));
    Oid relation = strspn(reading->text, "0123456789") == strlen(reading->text)
                       ? atooid(reading->text)
                       : RangeVarGetRelid(makeRangeVarFromNameList(name), AccessShareLock, true);
    const char *table = get_rel_name(relation);
    if (table == NULL)
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
                errmsg("%s: relation \"%s\" does not exist", reading->role, NameListToString(name)),
                errhint(SOURCE_HINT " A name with capitals or spaces needs double quotes."));
    const char *qualified =
        quote_qualified_identifier(get_namespace_name(get_rel_namespace(relation)), table);
    /* That is, for a materialized view, which a restore fills with an empty search_path. */
    if (InSecurityRestrictedOperation() && list_length(name) == 1)
        ereport(
            WARNING,
            errmsg("%s: a restore will not find \"%s\" without its schema", reading->role, table),
            errhint("Write %s in a materialized view.", quote_literal_cstr(qualified)));
    *is_table = get_rel_relkind(relation) == RELKIND_RELATION;
    return psprintf("SELECT * FROM %s", qualified);
}

/* Spares 'Week 12' a syntax error that would not say what is wrong. */
static void refuse_unquoted_name(const Reading *reading)
{
    static const char *const STARTS[] = {"select", "with", "values", "table", "(", "--", "/*"};
    for (int i = 0; i < LENGTH_OF(STARTS); i++)
        if (pg_strncasecmp(reading->text, STARTS[i], strlen(STARTS[i])) == 0)
            return;
    ereport(ERROR, errcode(ERRCODE_INVALID_NAME),
            errmsg("%s: \"%s\" is neither a name nor a SELECT", reading->role, reading->text),
            errhint(SOURCE_HINT " A name with capitals or spaces needs double quotes."));
}

static _Noreturn void refuse_writing(const Reading *reading)
{
    ereport(ERROR, errcode(ERRCODE_READ_ONLY_SQL_TRANSACTION),
            errmsg("%s: a source may only read", reading->role), errhint(SOURCE_HINT));
}

static void require_one_select(const Reading *reading, SPIPlanPtr plan)
{
    List *statements = SPI_plan_get_plan_sources(plan);
    if (list_length(statements) != 1)
        ereport(
            ERROR, errcode(ERRCODE_SYNTAX_ERROR),
            errmsg("%s: a source is one statement, not %d", reading->role, list_length(statements)),
            errhint(SOURCE_HINT));
    ListCell *cell = NULL;
    foreach (cell, ((CachedPlanSource *)linitial(statements))->query_list) {
        const Query *query = lfirst(cell);
        if (query->commandType != CMD_SELECT || query->hasModifyingCTE || query->hasForUpdate)
            refuse_writing(reading);
    }
}

/* Only a table's plan is kept: that of a view or a query should follow the planner's settings. */
static SPIPlanPtr plan_for(Reading *reading, const char *query, bool is_table)
{
    reading->kept_plan = is_table ? source_plan_take(query) : NULL;
    if (reading->kept_plan != NULL)
        return reading->kept_plan;
    SPIPlanPtr plan = SPI_prepare_cursor(query, 0, NULL, CURSOR_OPT_NO_SCROLL);
    require_one_select(reading, plan);
    if (is_table && SPI_keepplan(plan) == 0)
        reading->kept_plan = plan;
    return plan;
}

static void read_cursor(Reading *reading)
{
    MemoryContext batch_memory =
        AllocSetContextCreate(CurrentMemoryContext, "dmms batch", ALLOCSET_DEFAULT_SIZES);
    const char *query = reading->text;
    bool is_table = false;
    if (source_is_name(query))
        query = query_for_name(reading, &is_table);
    else
        refuse_unquoted_name(reading);

    SPI_connect();
    Portal cursor = SPI_cursor_open(NULL, plan_for(reading, query, is_table), NULL, NULL, true);
    for (bool more = true; more;) {
        SPI_cursor_fetch(cursor, true, BATCH_ROWS);
        SPITupleTable *batch = SPI_tuptable;
        more = batch->numvals == BATCH_ROWS;
        MemoryContext spi_memory = MemoryContextSwitchTo(batch_memory);
        reading->read(batch, reading->argument);
        MemoryContextSwitchTo(spi_memory);
        MemoryContextReset(batch_memory);
        SPI_freetuptable(batch);
        host_poll();
    }
    SPI_cursor_close(cursor);
    SPI_finish();
    /* A read-only transaction still lets a function write to a temporary table. */
    if (TransactionIdIsValid(GetCurrentTransactionIdIfAny()))
        refuse_writing(reading);
}

/* In a subtransaction that is always rolled back, so that not even a setting stays changed. */
void source_query(const char *role, const char *text, BatchReader read, void *argument)
{
    Reading reading = {role, text, read, argument};
    MemoryContext caller = CurrentMemoryContext;
    ResourceOwner owner = CurrentResourceOwner;
    ErrorData *volatile error = NULL;

    BeginInternalSubTransaction(NULL);
    PG_TRY();
    {
        XactReadOnly = true;
        read_cursor(&reading);
    }
    PG_CATCH();
    {
        MemoryContextSwitchTo(caller);
        error = CopyErrorData();
        FlushErrorState();
    }
    PG_END_TRY();
    RollbackAndReleaseCurrentSubTransaction();
    MemoryContextSwitchTo(caller);
    CurrentResourceOwner = owner;
    if (reading.kept_plan != NULL)
        source_plan_shelve(reading.kept_plan);
    if (error != NULL)
        ReThrowError(error);
}
