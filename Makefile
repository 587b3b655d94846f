EXTENSION = dmms
DMMS_VERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" dmms.control)
PG_CONFIG ?= pg_config

# The methods and what they share: plain C that builds on either host.
SOURCES := $(sort $(shell find src -name '*.c'))
BACKEND_SOURCES := src/host/postgres.c src/host/encoding.c $(filter src/pg/%,$(SOURCES))
PORTABLE_SOURCES := $(filter-out $(BACKEND_SOURCES) src/solver/% src/host/standalone.c,$(SOURCES))
CBC_CFLAGS ?= $(shell pkg-config --cflags cbc 2>/dev/null)
CBC_LIBS ?= $(shell pkg-config --libs cbc 2>/dev/null)
DIALECT = -std=gnu11 -D_GNU_SOURCE -Isrc

# These goals install what they need, so they must start where PGXS is missing.
DEVELOPER_GOALS = demo psql test unit regress pgtap docs-test server-test slow-test package-test \
	bench fuzz lint format pictures deb dist

ifneq ($(filter $(DEVELOPER_GOALS) .build/unit% .build/fuzz%,$(MAKECMDGOALS)),)
include test/developer.mk
else

MODULE_big = dmms
OBJS = $(patsubst %.c,%.o,$(PORTABLE_SOURCES) $(BACKEND_SOURCES))
SHLIB_LINK = -lfftw3 -lm
# Hidden, because a backend puts every library's symbols in one namespace.
PG_CFLAGS = $(DIALECT) -MMD -MP -Wno-declaration-after-statement -fvisibility=hidden \
	'-DPGDLLEXPORT=__attribute__((visibility("default")))'
SOLVER = .build/dmms-solver
DATA = $(wildcard sql/dmms--*.sql)
DATA_built = .build/dmms--$(DMMS_VERSION).sql .build/dmms--0.1.0--$(DMMS_VERSION).sql
REGRESS = $(basename $(notdir $(wildcard expected/*.out)))
REGRESS_OPTS = --load-extension=dmms --encoding=UTF8 --no-locale
EXTRA_CLEAN = .build $(OBJS:.o=.d)
# The JIT gains nothing from inlining these functions, and bitcode would double the build.
override with_llvm = no

PGXS := $(wildcard $(shell $(PG_CONFIG) --pgxs 2>/dev/null))
ifeq ($(PGXS),)
$(error PostgreSQL's server headers are missing: set PG_CONFIG, or let "make demo" install them)
endif
include $(PGXS)
-include $(OBJS:.o=.d)

all: $(SOLVER)

$(SOLVER): $(wildcard src/solver/*.[ch]) src/milp/protocol.h
	@mkdir -p $(@D)
	$(CC) $(filter-out -MMD -MP,$(CFLAGS)) $(CPPFLAGS) $(CBC_CFLAGS) $(filter %.c,$^) \
		$(LDFLAGS) $(or $(CBC_LIBS),$(error CBC is missing: install coinor-libcbc-dev and pkg-config)) -o $@

.build/dmms--$(DMMS_VERSION).sql: $(sort $(wildcard sql/api/*.sql))
.build/dmms--0.1.0--$(DMMS_VERSION).sql: $(sort $(wildcard sql/upgrade/*.sql))
$(DATA_built):
	@mkdir -p $(@D)
	printf '%s\n' '\echo Use "CREATE EXTENSION dmms" to load this file. \quit' | cat - $^ > $@

install: install-solver
install-solver: $(SOLVER) installdirs
	$(INSTALL_PROGRAM) $(SOLVER) '$(DESTDIR)$(pkglibdir)/'

uninstall: uninstall-solver
uninstall-solver:
	rm -f '$(DESTDIR)$(pkglibdir)/$(notdir $(SOLVER))'

.PHONY: install-solver uninstall-solver
endif
