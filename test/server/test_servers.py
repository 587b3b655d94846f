"""The set-ups of docs/servers.md."""

import os
import subprocess

from case import ServerCase
from support import calls
from support.db import ROOT, psql
from support.pages import examples

SQL = {example.place: example.sql for example in examples("docs/servers.md")}
SENSORS = 1, 2, 100, 101
SITES = """
    CREATE TABLE orders (site, order_id, boxes) AS
    VALUES ('north', 1, 60), ('north', 2, 40), ('south', 3, 30), ('south', 4, 25);
    CREATE TABLE supply (site, boxes) AS VALUES ('north', 70), ('south', 26);"""
BEST = ["north 1 60", "south 4 25"]


def stored(table):
    return f"SELECT array_agg(concat_ws(' ', site, order_id, boxes) ORDER BY site) FROM {table}"


class Servers(ServerCase):
    def test_aggregates_run_where_the_samples_are(self):
        north, south, coordinator = (self.start_server() for _ in range(3))
        for server in north, south:
            psql(SQL["each sample server"], **server.variables)
        psql(SQL["the coordinator"], "-v", f"north_host={north.folder}", "-v",
             f"south_host={south.folder}", "-v", "database=postgres", **coordinator.variables)
        db = self.connect(host=str(coordinator.folder), dbname="postgres")
        db.run("INSERT INTO samples SELECT sensor, now(), sensor * sin(i * pi() / 8) "
               "FROM unnest(%s) sensor, generate_series(1, 160) i", [list(SENSORS)])

        query = SQL["the coordinator, to query"]
        remote = [row["QUERY PLAN"] for row in db.rows(f"EXPLAIN VERBOSE {query}")
                  if "Remote SQL" in row["QUERY PLAN"]]
        self.assertEqual(len(remote), 2)
        for line in remote:
            self.assertRegex(line, r"vibration_rms\(value\).*vibration_stats\(value\).*GROUP BY")
        for sensor, row in zip(SENSORS, db.rows(query), strict=True):
            self.assertAlmostEqual(row["rms"], sensor / 2 ** 0.5)
            self.assertAlmostEqual(row["crest"], 2 ** 0.5)

        db.run("INSERT INTO samples VALUES (1, now(), 50), (1, now(), NULL)")
        query = SQL["the coordinator, for all sensors"]
        self.assertEqual(str(db.rows(f"EXPLAIN VERBOSE {query}")).count("GROUP BY"), 2)
        self.assertAlmostEqual(db.value(query),
                               db.value("SELECT sqrt(avg(value ^ 2)) FROM samples"))

    def test_the_procedure_for_one_site(self):
        self.db.run("BEGIN;" + SITES + SQL["a server whose orders and supply have a site"])
        self.db.run("CALL plan_site('north'); CALL plan_site('south'); CALL plan_site('north')")
        self.assertEqual(self.db.value(stored("plans")), BEST)
        self.assertIn("is empty", str(self.refusal("CALL plan_site('west')")))

    def test_standbys(self):
        primary = self.start_server()
        calls.create_tables("tables", **primary.variables)
        db = self.connect(host=str(primary.folder), dbname="tables")
        db.run(SITES)
        standbys = [self.start_server(primary=primary) for _ in range(2)]
        for standby in standbys:
            standby.wait_for(primary)
        reader = self.connect(host=str(standbys[0].folder), dbname="tables")
        self.assertTrue(reader.value("SELECT pg_is_in_recovery()"))
        self.assert_answers(reader)

        def plan_sites():
            return subprocess.run(
                [ROOT / "docs/examples/sites/plan-sites", f"north={standbys[0].folder}",
                 f"south={standbys[1].folder}"], capture_output=True, check=False,
                env=os.environ | primary.variables | {"PGDATABASE": "tables"}).returncode

        self.assertEqual(plan_sites(), 0)
        self.assertEqual(db.value(stored("site_plans")), BEST)
        db.run("DELETE FROM orders WHERE site = 'south'")
        standbys[1].wait_for(primary)
        self.assertNotEqual(plan_sites(), 0)
        standbys[1].stop()
        self.assertNotEqual(plan_sites(), 0)
        self.assertEqual(db.value(stored("site_plans")), BEST)
