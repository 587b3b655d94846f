"""Cuts each long call short at many moments, so that each of its phases is hit."""

from interruptions import InterruptionCase, Running
from support import calls, processes


def repeated(call):
    return f"DO $$ BEGIN LOOP PERFORM FROM ({call}) result; END LOOP; END $$"


LONG_CALLS = calls.ENDLESS_CALLS + [repeated(call) for call in calls.BIG_CALLS]


class Moments(InterruptionCase):
    def test_timeouts(self):
        for call in LONG_CALLS:
            for milliseconds in 5, 15, 40, 100, 250, 600, 1500, 4000:
                with self.subTest(call, milliseconds=milliseconds):
                    self.time_out(call, milliseconds)

    def test_terminations(self):
        for call in LONG_CALLS:
            for seconds in 0.02, 0.3, 1.5:
                with self.subTest(call, seconds=seconds):
                    running = self.start(call)
                    running.wait_for_work(seconds)
                    self.terminate(running)

    def test_fast_shutdowns(self):
        server = self.start_server()
        calls.create_tables("tables", **server.variables)
        for call in LONG_CALLS:
            for seconds in 0.05, 1:
                running = Running(server.connect(dbname="tables"), call)
                running.wait_for_work(seconds)
                solvers = processes.children(running.pid)
                server.stop("fast")
                self.assert_gone([running.pid, *solvers])
                server.start()
        self.assertNotRegex(server.log(), "terminated by signal|not properly shut down")
