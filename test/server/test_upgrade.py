"""What users wrote and stored with one version works with the next."""

import re

from case import ServerCase
from support import calls
from support.db import psql

MEMBERS = """
    SELECT pg_describe_object(classid, objid, 0) AS member FROM pg_depend
    WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'dmms')"""


class Upgrade(ServerCase):
    def test_views_survive_an_update_from_every_version(self):
        versions = "SELECT version FROM pg_available_extension_versions WHERE name = 'dmms'"
        for number, row in enumerate(self.db.rows(versions)):
            psql(f"CREATE DATABASE version_{number}")
            psql(f"CREATE EXTENSION dmms VERSION '{row['version']}';" + calls.TABLES,
                 "-d", f"version_{number}")
            db = self.connect(dbname=f"version_{number}")
            known = {found["proname"] for found in db.rows("SELECT proname FROM pg_proc")}
            old_calls = [call for call in calls.ALL_CALLS
                         if set(re.findall(r"(\w+_\w+)\(", call)) <= known]
            views = {f"TABLE view_{i}": db.rows(f"CREATE VIEW view_{i} AS {call}; {call}")
                     for i, call in enumerate(old_calls)}

            db.run("ALTER EXTENSION dmms UPDATE")
            self.assertEqual(calls.answers(db, views), views)
            self.assert_answers(db)
            upgraded = db.rows(MEMBERS)
            self.assertEqual([m for m in self.db.rows(MEMBERS) if m not in upgraded], [])

    def test_the_library_serves_a_declaration_with_fewer_arguments_and_columns(self):
        self.db.run("""CREATE FUNCTION pg_temp.older(source text) RETURNS TABLE (i int, factor text,
                           given float8) AS '$libdir/dmms', 'dmms_dematel_factors' LANGUAGE C""")
        self.assertEqual(self.db.rows("SELECT * FROM pg_temp.older('t_ratings')"),
                         self.db.rows("SELECT i, factor, given FROM dematel_factors('t_ratings')"))
