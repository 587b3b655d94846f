/* What the server looks for when it loads the library. */
#include "host/postgres.h"

#include "fmgr.h"

PG_MODULE_MAGIC;

PGDLLEXPORT void _PG_init(void); // NOLINT: PostgreSQL chose the name, and declares it from 16 on

void _PG_init(void)
{
    host_define_settings();
}
