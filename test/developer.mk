# The goals that set up their own tools and server. ONLY=word narrows a test, bench or lint goal.

export PG_CONFIG
NEED = @test/tools/need-packages
WITH_SERVER = @test/tools/with-server
# Debian's own, which sees Debian's psycopg2 and scipy.
PYTHON ?= /usr/bin/python3
export PYTHONPATH := $(CURDIR)/test
export PYTHONDONTWRITEBYTECODE := 1

.PHONY: $(DEVELOPER_GOALS) all clean install installcheck
.NOTPARALLEL:

all clean install installcheck:
	$(MAKE) $@

demo:
	$(NEED) build
	$(WITH_SERVER) test/tools/demo

psql:
	$(NEED) build
	$(WITH_SERVER) test/tools/demo --prompt

test: unit regress pgtap docs-test server-test

regress:
	$(NEED) build test
	$(WITH_SERVER) $(MAKE) -s installcheck \
		REGRESS='$(basename $(notdir $(wildcard $(if $(ONLY),sql/$(ONLY)*.sql,expected/*.out))))' \
		|| { cat regression.diffs; false; }

pgtap:
	$(NEED) build test
	$(WITH_SERVER) sh -c 'psql -Xqc "CREATE EXTENSION pgtap" && pg_prove test/pgtap/$(ONLY)*.sql'

docs-test:
	$(NEED) build test
	$(WITH_SERVER) $(PYTHON) test/docs/run_examples.py $(ONLY)

server-test:
	$(NEED) build test
	$(WITH_SERVER) $(PYTHON) -m unittest discover -s test/server -p 'test_*$(ONLY)*.py'

slow-test:
	$(NEED) build test clients
	$(WITH_SERVER) $(PYTHON) -m unittest discover -s test/server -p 'slow_*$(ONLY)*.py'

# Some machines pin OpenBLAS to an old kernel, which would slow the peers unfairly.
bench:
	$(NEED) build bench
	@env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE test/tools/with-server \
		$(PYTHON) test/bench/run.py $(ONLY)

lint:
	$(NEED) build lint
	@test/tools/lint $(ONLY)

format:
	$(NEED) lint
	clang-format -i $$(find src test -name '*.[ch]')

# The methods alone, on the standalone host.
STANDALONE_SOURCES = $(PORTABLE_SOURCES) src/host/standalone.c
SANITIZERS = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
UNIT_DIR = .build/$(if $(SANITIZE),unit-sanitized,unit)
UNIT_FLAGS = $(DIALECT) -g -Wall $(if $(SANITIZE),-O1 $(SANITIZERS),-O2)
UNIT_OBJS = $(patsubst %.c,$(UNIT_DIR)/%.o,$(STANDALONE_SOURCES) $(wildcard test/unit/*.c))

unit:
	$(NEED) build test
	@$(MAKE) -s .build/dmms-solver
	@$(MAKE) -s -j2 $(UNIT_DIR)/unit
	DMMS_SOLVER=$(CURDIR)/.build/dmms-solver $(UNIT_DIR)/unit $(ONLY)

$(UNIT_DIR)/unit: $(UNIT_OBJS)
	$(CC) $(UNIT_FLAGS) $^ -lfftw3 -lm -o $@

$(UNIT_DIR)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(UNIT_FLAGS) -MMD -MP -c $< -o $@

-include $(UNIT_OBJS:.o=.d)
