"""Starts a call in the background, and ends it in one of the ways that a server sees."""

import os
import socket
from concurrent.futures import ThreadPoolExecutor

from case import ServerCase
from support import calls, processes
from support.servers import wait_until

QUICK_CALLS = calls.SOURCE_CALLS[:1]


class Running:
    def __init__(self, db, sql):
        self.db, self.pid = db, db.pid
        self.started_at = processes.cpu_seconds(self.pid)
        worker = ThreadPoolExecutor(1)
        self.result = worker.submit(db.rows, sql)
        worker.shutdown(wait=False)

    def wait_for(self, condition, what):
        found = wait_until(lambda: condition() or self.result.done(), what)
        if self.result.done():
            raise AssertionError(f"the call ended before {what}: {self.result.exception()}")
        return found

    def wait_for_solvers(self):
        return self.wait_for(lambda: processes.children(self.pid), "a solver runs")

    def wait_for_work(self, seconds):
        """Counts processor time, so that a busy machine reaches the same phase."""
        def worked():
            family = [self.pid, *processes.children(self.pid)]
            return sum(map(processes.cpu_seconds, family)) - self.started_at >= seconds
        self.wait_for(worked, f"{seconds} s of work are done")

    def error(self):
        return self.result.exception(120)


class InterruptionCase(ServerCase):
    def cancel(self, running):
        self.db.run("SELECT pg_cancel_backend(%s)", [running.pid])
        self.assertEqual(running.error().pgcode, "57014")
        self.assert_goes_on(running.db)

    def terminate(self, running):
        solvers = processes.children(running.pid)
        self.db.run("SELECT pg_terminate_backend(%s)", [running.pid])
        self.assertIsNotNone(running.error())
        self.assert_gone([running.pid, *solvers])

    def disconnect(self, running):
        solvers = processes.children(running.pid)
        with socket.socket(fileno=os.dup(running.db.connection.fileno())) as line:
            line.shutdown(socket.SHUT_RDWR)
        self.assertIsNotNone(running.error())
        self.assert_gone([running.pid, *solvers])

    def assert_goes_on(self, db):
        self.assertEqual(processes.children(db.pid), [])
        db.run("RESET ALL")
        self.assert_answers(db, QUICK_CALLS)

    def start(self, sql):
        # Without progress notices, nothing but dmms's own check finds that a client has gone.
        return Running(self.connect(options="-c dmms.progress=off"), sql)

    def time_out(self, sql, milliseconds):
        self.db.run(f"SET statement_timeout = {milliseconds}")
        self.assertEqual(self.refusal(sql).pgcode, "57014")
        self.assert_goes_on(self.db)
