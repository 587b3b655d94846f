"""With a broken solver, a call returns a checked plan and a WARNING."""

import os
import signal

from case import ServerCase
from interruptions import Running
from support import calls, processes
from support.servers import Server, copy_of_stage

FISH = "'hard_orders', 'hard_supply', plants => 't_plants'"
# The call, and the check of what it stored as `plan`.
PLANNERS = [
    (f"allocate_fish({FISH}, time_limit => 5)", f"SELECT * FROM fish_check('plan', {FISH})"),
    (f"fish_front({FISH}, points => 2, time_limit => 5)",
     "SELECT * FROM plan WHERE bound < volume"),
    ("plsp_schedule('t_demand')", "SELECT * FROM plsp_check('plan', 't_demand')"),
    ("production_schedule('t_demand')", "SELECT * FROM production_check('plan', 't_demand')")]


class BrokenSolver(ServerCase):
    @classmethod
    def setUpClass(cls):
        stage = copy_of_stage()
        cls.solver = next(stage.rglob("dmms-solver"))
        cls.working = cls.solver.read_bytes()
        cls.server = Server(stage)
        cls.addClassCleanup(cls.server.stop)
        calls.create_tables("tables", **cls.server.variables)

    def setUp(self):
        super().setUp()
        self.db = self.connect(host=str(self.server.folder))
        self.install(self.working)

    def tearDown(self):
        self.assertNotRegex(self.server.log(), "terminated by signal|reinitializing")
        self.install(self.working)
        self.db.run("RESET ALL")
        self.assert_answers(self.db, calls.SOURCE_CALLS[:1])

    def install(self, program):
        self.solver.unlink(missing_ok=True)
        self.solver.write_bytes(program)
        self.solver.chmod(0o755)

    def assert_plans(self, warning, planners=PLANNERS, disturb=lambda running: None):
        for call, check in planners:
            with self.subTest(call):
                self.db.run("DROP TABLE IF EXISTS plan")
                self.db.notices.clear()
                running = Running(self.db, f"CREATE TEMP TABLE plan AS SELECT * FROM {call}")
                disturb(running)
                self.assertIsNone(running.error())
                self.assertRegex("".join(self.db.notices), f"WARNING:  dmms-solver {warning}")
                self.assertGreater(self.db.value("SELECT count(*) FROM plan"), 0)
                self.assertEqual(self.db.rows(check), [])
                self.assertEqual(processes.children(self.db.pid), [])

    def test_missing(self):
        self.solver.unlink()
        self.assert_plans("could not be started")

    def test_garbage(self):
        self.install(b"#!/bin/sh\nexec yes >&0\n")
        self.assert_plans("(sent an answer that makes no sense|stopped responding)")

    def test_hanging(self):
        self.install(b"#!/bin/sh\nsleep 600\n")
        self.assert_plans("stopped responding", PLANNERS[::2])

    def test_out_of_memory(self):
        self.db.run("SET dmms.solver_memory = '1MB'")
        self.assert_plans("ran out of memory")

    def test_killed(self):
        def kill(running):
            while not running.result.done() and (solvers := processes.children(running.pid)) == []:
                pass
            os.kill(solvers[0], signal.SIGKILL)

        self.assert_plans("was killed by signal 9", PLANNERS[:2], kill)
