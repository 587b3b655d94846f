"""Input past a limit is refused at once, under a cap on the backend's memory and processor time."""

import re

from case import ServerCase
from support import calls, processes
from support.db import ROOT
from support.servers import Server

CAP_MB, CPU_SECONDS = 900, 10
ENDLESS = "generate_series(1, 1e15::int8)"


def endless(columns):
    return f"$$SELECT {columns} FROM (SELECT {ENDLESS} AS g) rows$$"


def demand(columns):
    return f"$$SELECT 'A' product, 1 setup_cost, 1 holding_cost, 5 quantity, {columns}$$"


TOO_MUCH = [
    f"allocate_fish({endless('g AS order_id, 1 AS boxes')}, 't_supply')",
    f"allocate_fish('t_orders', {endless('1 AS boxes')})",
    f"allocate_fish('t_orders', {endless('NULL AS boxes')})",
    f"allocate_fish({endless('repeat(md5(g::text), 3000) AS order_id, 1 AS boxes')}, 't_supply')",
    "allocate_fish('t_orders', 'SELECT 1 AS boxes, 2000000000 AS day')",
    "allocate_fish('t_orders', 't_supply', days => 2000000000)",
    "fish_front('SELECT 1 order_id, 1 boxes, 2000000000 last_day', 't_supply')",
    "fish_stock('t_allocation', 't_orders', 't_supply', days => 2000000000)",
    f"production_schedule({demand('2000000000 period')}, machines => 1, capacity => 9)",
    f"production_schedule({demand('1 period')}, routings => {endless('1 product, g machine')})",
    f"production_changes('t_schedule', {endless('g machine, 1 period, 1 product, 1 quantity')})",
    f"baplsp_schedule({demand('2000000000 period')}, machines => 1, capacity => 9)",
    f"plsp_schedule({demand('1 period')}, machines => 2000000000, capacity => 9)",
    f"plsp_stock('t_schedule', {demand('2000000000 period, 1 machines, 9 capacity')})",
    "baplsp_schedule($$SELECT g product, 1 + g % 1000 period, 1 quantity, 1 setup_cost, "
    "1 holding_cost FROM generate_series(1, 900000) g$$, machines => 1, capacity => 9)",
    "dematel_total($$SELECT g from_factor, -g to_factor, 1 influence "
    "FROM generate_series(1, 500000) g$$)",
    f"dematel_factors({endless('g AS from_factor, 0 AS to_factor, 1 AS influence')})",
    "dematel_stability('t_ratings', 2000000000)",
    f"risk_map({endless('g AS risk, 1 AS probability, 1 AS exposure')})",
    "risk_consequences('t_risks', $$SELECT 'R1' risk, g consequence "
    "FROM generate_series(1, 900000) g$$)",
    "dmms_csv(repeat('a', 100000001)::bytea)",
    "dmms_csv(repeat('a,', 20000)::bytea)",
    f"risk_map({endless('g::int AS line, ARRAY[repeat(g::text, 900)] AS cells')})",
    f"pest_assess({endless('1 AS area, 1 AS score')})",
    "vibration_spectrum(array_fill(1::float8, ARRAY[30000000]), 1)",
    "vibration_envelope(array_fill(1::float8, ARRAY[30000000]), 1)",
    f"(SELECT orbit_radius(g, g) FROM (SELECT {ENDLESS} AS g) rows) o WHERE orbit_radius > 0",
    f"fish_front_plot({endless('g AS point, g AS volume, g AS priority')})"]


class Limits(ServerCase):
    @classmethod
    def setUpClass(cls):
        cls.server = Server(environment={"DMMS_SERVER_KB": str(CAP_MB << 10)},
                            settings=["shared_buffers = 16MB", "jit = off"])
        cls.addClassCleanup(cls.server.stop)
        calls.create_tables("tables", **cls.server.variables)

    def setUp(self):
        super().setUp()
        self.db = self.connect(host=str(self.server.folder), options="-c statement_timeout=200s")

    def test_input_past_a_limit(self):
        documented = (ROOT / "docs/limits.md").read_text()
        for call in TOO_MUCH:
            with self.subTest(call):
                before = processes.cpu_seconds(self.db.pid)
                error = self.refusal(f"SELECT count(*) FROM {call}")
                self.assertEqual(error.pgcode, "54000", error)
                self.assertLess(processes.cpu_seconds(self.db.pid) - before, CPU_SECONDS)
                limit = re.search(r"limit\D*(\d+)", error.pgerror)
                self.assertIn(f"| {int(limit[1]):,} |", documented, error)

    def test_the_documented_limits_are_the_sources(self):
        code = "".join(path.read_text() for path in ROOT.glob("src/**/*.[ch]"))
        rows = re.findall(r"\| ([\d,]+) \| `(\w+)` \|", (ROOT / "docs/limits.md").read_text())
        for value, name in rows:
            self.assertTrue(re.search(rf"#define {name} {value.replace(',', '')}\b", code), name)
        enforced = re.findall(r"(?:host_check_limit|UP_TO_LIMIT)\([^;\"]*?, (\w*MAX_\w+),", code)
        self.assertEqual(set(enforced) - {name for _, name in rows}, set())

    def test_a_backend_that_runs_out_of_memory_goes_on(self):
        self.assertRegex(processes.read(self.db.pid, "limits"), rf"address space\s+{CAP_MB << 20}")
        ballast = f"array_fill(0::float8, ARRAY[{(CAP_MB - 420) << 17}])"
        matrix = ("$$SELECT g AS from_factor, g + 1 AS to_factor, 1 AS influence "
                  "FROM generate_series(1, 4999) g$$")
        error = self.refusal(f"DO $do$ DECLARE ballast float8[] := {ballast}; BEGIN "
                             f"PERFORM FROM dematel_factors({matrix}); END $do$")
        self.assertEqual(error.pgcode, "53200", error)
        self.assert_answers(self.db)
