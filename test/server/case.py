"""What the server tests share."""

import functools
import os
import unittest
from pathlib import Path

import psycopg2

from support import calls, processes
from support.db import Db
from support.servers import Server, wait_until

DATABASE = "tables"


@functools.cache
def expected_answers():
    """What one undisturbed client gets. The areas' own tests show that it is right."""
    calls.create_tables(DATABASE)
    db = Db(dbname=DATABASE)
    answers = calls.answers(db)
    db.close()
    return answers


class ServerCase(unittest.TestCase):
    """Gives each test `self.db` on the shared tables, and fails it if the server crashed."""

    maxDiff = 2000

    def setUp(self):
        self.expected = expected_answers()
        self.db = self.connect()

    def tearDown(self):
        log = Path(os.environ["PGHOST"], "log").read_text(errors="replace")
        self.assertNotRegex(log, "terminated by signal|reinitializing|leak")

    def connect(self, **parameters):
        db = Db(**{"dbname": DATABASE} | parameters)
        self.addCleanup(db.close)
        return db

    def start_server(self, **options):
        server = Server(**options)
        self.addCleanup(server.stop)
        return server

    def refusal(self, sql, db=None):
        with self.assertRaises(psycopg2.Error, msg=sql) as caught:
            (db or self.db).run(sql)
        return caught.exception

    def assert_answers(self, db, queries=calls.ALL_CALLS):
        for query in queries:
            self.assertEqual(db.rows(query), self.expected[query], query)

    def assert_gone(self, pids):
        wait_until(lambda: not any(processes.status(pid, "State") for pid in pids), f"{pids} end")
