"""The nightly jobs of docs/bi-and-jobs.md."""

import os
import re
import subprocess

from case import ServerCase
from support.db import ROOT, create_database, psql
from support.pages import examples
from support.servers import wait_until

PAGE = "docs/bi-and-jobs.md"
EXAMPLE = ROOT / "docs/examples/nightly"
STORED = "SELECT ARRAY[(SELECT sum(boxes) FROM allocations), (SELECT count(*) FROM schedules)]"
WORKER = "SELECT pid FROM pg_stat_activity WHERE backend_type = 'pg_cron'"
# The allocation then changes, and the schedule, which comes second, fails.
BREAK = "DELETE FROM orders WHERE order_id > 102; UPDATE juice.calendar SET capacity = -1"
# Three days are proven at once.
SHORTEN = "".join(f"DELETE FROM juice.{table} WHERE date > '2026-03-04';"
                  for table in ("demand", "calendar"))
NEXT_NIGHT = """
    UPDATE schedules SET night = night - 1;
    UPDATE juice.products p SET initial_stock = s.stock
    FROM production_stock('schedules', schema => 'juice') s
    WHERE s.product = p.product AND s.period = 1;
    DELETE FROM juice.demand WHERE date = '2026-03-02';
    DELETE FROM juice.calendar WHERE date = '2026-03-02'"""


class Nightly(ServerCase):
    def prepare(self, **variables):
        create_database("planning", examples=True, **variables)
        psql((EXAMPLE / "setup.sql").read_text() + SHORTEN, "-d", "planning", **variables)
        return self.connect(dbname="planning", host=variables.get("PGHOST"))

    def assert_stored(self, db):
        boxes, rows = stored = db.value(STORED)
        self.assertEqual(boxes, db.value(
            "SELECT sum(boxes) FROM allocate_fish('orders', 'supply', plants => 'plants')"))
        self.assertGreater(rows, 0)
        return stored

    def test_crontab_line(self):
        db = self.prepare()
        command = re.search(r"```crontab\n(?:\S+ ){5}(.*)", (ROOT / PAGE).read_text())[1]

        def night():
            done = subprocess.run(command, shell=True, env=os.environ | {"HOME": str(EXAMPLE)},
                                  capture_output=True, text=True, check=False)
            return done.returncode, done.stdout + done.stderr

        status, output = night()
        self.assertEqual((status, output.count(": make ")),
                         (0, db.value("SELECT count(*) FROM schedules WHERE quantity > 0")))
        db.run(NEXT_NIGHT)
        self.assertEqual(night(), (0, ""))
        db.run("INSERT INTO juice.demand VALUES ('plum', '2026-03-04', 1)")
        self.assertEqual(night(), (0, "bottle line, 2026-03-04: make 15 of plum, not 14\n"))
        stored = self.assert_stored(db)
        db.run(BREAK)
        status, output = night()
        self.assertEqual(status, 3)
        self.assertIn("ERROR", output)
        self.assertEqual(db.value(STORED), stored)

    def test_an_empty_plan_replaces_nothing(self):
        db = self.prepare()
        db.run("CALL store_plans()")
        stored = self.assert_stored(db)
        for table in "juice.demand", "orders":
            db.run(f"TRUNCATE {table}")
            self.assertIn("is empty", str(self.refusal("CALL store_plans()", db)))
            self.assertEqual(db.value(STORED), stored)

    def test_pg_cron(self):
        if not self.db.rows("SELECT 1 FROM pg_available_extensions WHERE name = 'pg_cron'"):
            self.skipTest("this server has no pg_cron")
        server = self.start_server(settings=[
            "shared_preload_libraries = pg_cron", "cron.database_name = planning",
            "cron.use_background_workers = on"])
        db = self.prepare(**server.variables)
        db.run(next(example.sql for example in examples(PAGE) if example.place))
        db.run("SELECT cron.alter_job(jobid, schedule => '@reboot') FROM cron.job")

        def night(number):
            server.stop("fast")
            server.start()
            session = self.connect(dbname="planning", host=str(server.folder))
            ended = "SELECT status FROM cron.job_run_details WHERE end_time IS NOT NULL " \
                    "ORDER BY runid OFFSET %s"
            runs = wait_until(lambda: session.rows(ended, [number]), "the job ends")
            # pg_cron records the end before the job has committed.
            wait_until(lambda: not session.rows(WORKER), "its worker ends")
            return session, runs

        db, runs = night(0)
        self.assertEqual(runs, [{"status": "succeeded"}])
        stored = self.assert_stored(db)
        db.run(BREAK)
        db, runs = night(1)
        self.assertEqual(runs, [{"status": "failed"}])
        self.assertEqual(db.value(STORED), stored)
