/*
 * The headers of a PostgreSQL 18 that was built on glibc before 2.26, as conda-forge's is, include
 * this one, which glibc has since merged into locale.h. It is found only if the system has none.
 */
#include <locale.h>
