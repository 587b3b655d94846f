/* Runs the body of a SQL function in a memory scope of its own, and hands back its result. */
#include "pg/call.h"

#include "utils/builtins.h"

#include "pg/rows.h"

typedef struct {
    Call call;
    void (*table_body)(Call *);
    const char *(*text_body)(Call *);
    MemoryContext caller;
    text *result;
} Invocation;

static void run_body(void *argument)
{
    Invocation *invocation = argument;
    HostScope *scope = host_scope_begin();
    if (invocation->table_body != NULL) {
        invocation->call.rows = rows_begin(invocation->call.fcinfo);
        invocation->table_body(&invocation->call);
    } else {
        const char *result = invocation->text_body(&invocation->call);
        result = result == NULL ? NULL : host_from_utf8(result);
        MemoryContextSwitchTo(invocation->caller);
        invocation->result = result == NULL ? NULL : cstring_to_text(result);
    }
    host_scope_end(scope);
}

Datum call_table_function(FunctionCallInfo fcinfo, void (*body)(Call *))
{
    Invocation invocation = {.call = {fcinfo, NULL}, .table_body = body};
    host_run_call(fcinfo->flinfo->fn_oid, run_body, &invocation);
    return (Datum)0;
}

Datum call_text_function(FunctionCallInfo fcinfo, const char *(*body)(Call *))
{
    Invocation invocation = {
        .call = {fcinfo, NULL}, .text_body = body, .caller = CurrentMemoryContext};
    host_run_call(fcinfo->flinfo->fn_oid, run_body, &invocation);
    fcinfo->isnull = invocation.result == NULL;
    return PointerGetDatum(invocation.result);
}
