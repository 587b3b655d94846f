"""A call that is cut short leaves nothing behind. slow_interruptions.py tries more moments."""

import os
import re
import signal

from interruptions import InterruptionCase, Running
from support import calls, processes
from support.servers import wait_until

WAITING = "SELECT count(*) FROM pg_locks WHERE pid = %s AND NOT granted"


class Interruptions(InterruptionCase):
    def test_cancel_while_reading(self):
        for call in calls.SOURCE_CALLS:
            with self.subTest(call):
                self.db.run("BEGIN; LOCK " + re.findall(r"\bt_\w+", call)[-1])
                running = self.start(call)
                running.wait_for(lambda: self.db.value(WAITING, [running.pid]), "it waits")
                try:
                    self.db.run("SELECT pg_cancel_backend(%s)", [running.pid])
                    self.assertEqual(running.error().pgcode, "57014")
                finally:
                    self.db.run("ROLLBACK")
                self.assert_answers(running.db, [call])

    def test_while_computing(self):
        for call in calls.ENDLESS_CALLS:
            for interrupt in self.cancel, self.terminate, self.disconnect:
                with self.subTest(call, by=interrupt.__name__):
                    running = self.start(call)
                    running.wait_for_work(0.1)
                    interrupt(running)

    def test_while_a_solver_works(self):
        for call in calls.SOLVER_CALLS:
            for interrupt in self.cancel, self.terminate, self.disconnect:
                with self.subTest(call, by=interrupt.__name__):
                    running = self.start(call)
                    running.wait_for_solvers()
                    interrupt(running)

    def test_statement_timeout(self):
        for call in calls.ENDLESS_CALLS:
            with self.subTest(call):
                self.time_out(call, 300)

    def test_solver_is_confined(self):
        running = self.start(calls.SOLVER_CALLS[0])
        self.addCleanup(self.cancel, running)

        def limits():
            return [(processes.status(pid, "Threads"), processes.read(pid, "limits"))
                    for pid in processes.children(running.pid)
                    if re.search(r"address space\s+\d", processes.read(pid, "limits"))]

        threads, text = running.wait_for(limits, "a solver has set its limits")[0]
        self.assertEqual(threads, "1")
        self.assertRegex(text, rf"address space\s+{2048 << 20}\s")
        self.assertEqual(processes.status(running.pid, "Threads"), "1")

    def test_shutdown_and_kill(self):
        server = self.start_server()
        calls.create_tables("tables", **server.variables)
        busy = [Running(server.connect(dbname="tables"), call) for call in calls.ENDLESS_CALLS]
        solvers = busy[0].wait_for_solvers()
        server.stop("fast")
        self.assert_gone(solvers + [running.pid for running in busy])
        self.assertRegex(server.log(), "database system is shut down")
        self.assertNotRegex(server.log(), "terminated by signal|abnormal")

        server.start()
        running = Running(server.connect(dbname="tables"), calls.SOLVER_CALLS[0])
        solvers = running.wait_for_solvers()
        os.kill(running.pid, signal.SIGKILL)
        # Orphans are for init to reap, which a container's may not do.
        wait_until(lambda: all(processes.status(pid, "State") in ("", "Z") for pid in solvers),
                   "the solvers die with their backend")
