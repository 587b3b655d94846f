"""Many clients at once, and many calls in one backend."""

import itertools
import random
import time
from concurrent.futures import ThreadPoolExecutor

import psycopg2

from case import ServerCase
from support import calls, processes

CLIENTS, SECONDS, CALLS = 16, 60, 10000
FAILING = ["SELECT * FROM allocate_fish('t_orders', 't_supply', 1e9)",
           "SELECT * FROM plsp_schedule('t_demand', capacity => 1)",
           "SELECT * FROM dematel_total($$SELECT *, 1 / (influence - 4) FROM t_ratings$$)",
           "SELECT * FROM vibration_spectrum(ARRAY[1, NULL, 3], 1)"]


class Load(ServerCase):
    def test_sixteen_clients_get_the_answers_of_one(self):
        until = time.monotonic() + SECONDS

        def client(seed):
            db, order = self.connect(), random.Random(seed)
            while time.monotonic() < until:
                self.assert_answers(db, order.sample(calls.ALL_CALLS, len(calls.ALL_CALLS)))
            return processes.children(db.pid)

        with ThreadPoolExecutor(CLIENTS) as pool:
            self.assertEqual(list(pool.map(client, range(CLIENTS))), [[]] * CLIENTS)

    def test_calls_do_not_grow_a_backend(self):
        mix = [f"SELECT count(result) FROM ({call}) result" for call in calls.ALL_CALLS] + FAILING

        def size_after(count):
            for call in itertools.islice(itertools.cycle(mix), count):
                try:
                    self.db.run(call)
                except psycopg2.DataError:
                    self.assertIn(call, FAILING)
            return (processes.kilobytes(self.db.pid, "RssAnon"),
                    self.db.value("SELECT sum(used_bytes) FROM pg_backend_memory_contexts"),
                    int(processes.status(self.db.pid, "FDSize")))

        size_after(10 * len(mix))
        before, after = size_after(len(mix)), size_after(CALLS - CALLS % len(mix) + len(mix))
        self.assertLess(after[0] - before[0], 1024, "kB of memory")
        self.assertLess(after[1] - before[1], CALLS, "bytes in memory contexts")
        self.assertEqual(after[2], before[2], "descriptors")
