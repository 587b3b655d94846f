"""What users wrote and stored with one version works with the next."""

import re
import subprocess

import psycopg2

from case import DATABASE, ServerCase
from support import calls
from support.db import ROOT, psql

MEMBERS = """
    SELECT pg_describe_object(classid, objid, 0) AS member FROM pg_depend
    WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'dmms')"""
DEFINITIONS = """
    SELECT p.oid::regprocedure::text AS name, obj_description(p.oid, 'pg_proc') AS comment,
           CASE prokind WHEN 'a' THEN (SELECT (to_jsonb(a) - 'aggtranstype' - 'aggmtranstype')::text
                                       FROM pg_aggregate a WHERE aggfnoid = p.oid)
                        ELSE pg_get_functiondef(p.oid) END AS definition
    FROM pg_proc p JOIN pg_depend ON objid = p.oid AND classid = 'pg_proc'::regclass
    WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'dmms')"""
# An old version lacks a function, an argument or a result column of the newer calls.
TOO_NEW = psycopg2.errors.UndefinedFunction, psycopg2.errors.UndefinedColumn


def signatures(database):
    return psql((ROOT / "sql/signatures.sql").read_text(), "-d", database).stdout


class Upgrade(ServerCase):
    maxDiff = None

    def released_versions(self):
        return [row["version"] for row in self.db.rows("""
            SELECT version FROM pg_available_extension_versions
            WHERE name = 'dmms' AND NOT installed""")]

    def install(self, version, script=""):
        psql("DROP DATABASE IF EXISTS old WITH (FORCE); CREATE DATABASE old")
        psql(f"CREATE EXTENSION dmms VERSION '{version}'; {script}", "-d", "old")
        return self.connect(dbname="old")

    def assert_has_all_of_a_fresh_install(self, db):
        for query in MEMBERS, DEFINITIONS:
            upgraded = db.rows(query)
            self.assertEqual([row for row in self.db.rows(query) if row not in upgraded], [])

    def test_an_update_gives_the_signatures_of_a_fresh_install(self):
        for version in self.released_versions():
            db = self.install(version, "ALTER EXTENSION dmms UPDATE")
            self.assertEqual(signatures("old"), signatures(DATABASE))
            self.assert_has_all_of_a_fresh_install(db)

    def test_views_survive_an_update_from_every_version(self):
        for version in self.released_versions():
            db = self.install(version, calls.TABLES)
            views = {}
            for number, call in enumerate(calls.ALL_CALLS):
                try:
                    db.run(f"CREATE VIEW view_{number} AS {call}")
                except TOO_NEW:
                    continue
                try:
                    views[f"TABLE view_{number}"] = db.rows(call)
                except TOO_NEW:  # in the text of a source
                    pass
            self.assertGreater(len(views), 25)

            db.run("ALTER EXTENSION dmms UPDATE")
            self.assertEqual(calls.answers(db, views), views)
            self.assert_has_all_of_a_fresh_install(db)
            self.assert_answers(db)

            psql("DROP DATABASE IF EXISTS restored WITH (FORCE); CREATE DATABASE restored")
            psql(subprocess.check_output(["pg_dump", "old"], text=True), "-d", "restored")
            self.assertEqual(calls.answers(self.connect(dbname="restored"), views), views)

    def test_an_update_says_how_to_keep_the_rights_on_a_replaced_function(self):
        db = self.install("0.1.0", """
            REVOKE ALL ON FUNCTION risk_map FROM public;
            GRANT EXECUTE ON FUNCTION risk_map TO pg_monitor WITH GRANT OPTION""")
        rights = "SELECT proacl::text FROM pg_proc WHERE proname = 'risk_map'"
        before = db.value(rights)
        db.run("ALTER EXTENSION dmms UPDATE")
        self.assertEqual(len(db.notices), 1)
        db.run(re.search(r"run: (.*)", db.notices[0])[1])
        self.assertEqual(db.value(rights), before)

    def test_the_library_serves_a_declaration_with_fewer_arguments_and_columns(self):
        self.db.run("""CREATE FUNCTION pg_temp.older(source text) RETURNS TABLE (i int, factor text,
                           given float8) AS '$libdir/dmms', 'dmms_dematel_factors' LANGUAGE C""")
        self.assertEqual(self.db.rows("SELECT * FROM pg_temp.older('t_ratings')"),
                         self.db.rows("SELECT i, factor, given FROM dematel_factors('t_ratings')"))
