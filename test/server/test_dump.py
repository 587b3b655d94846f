"""Views and stored results come back whole from a dump."""

import re
import subprocess

from case import ServerCase
from support import calls
from support.db import psql


def qualified(call):
    return re.sub(r"\bt_", "public.t_", call)


class Dump(ServerCase):
    def test_restore_with_dmms_in_its_own_schema(self):
        calls.create_tables("dumped")
        db = self.connect(dbname="dumped")
        db.run("CREATE SCHEMA dmms; ALTER EXTENSION dmms SET SCHEMA dmms; "
               "SET search_path = public, dmms")
        for number, call in enumerate(calls.ALL_CALLS):
            db.run(f"CREATE VIEW view_{number} AS {qualified(call)}")
            db.run(f"CREATE MATERIALIZED VIEW stored_{number} AS {qualified(call)}")
        self.assertNotRegex("".join(db.notices), "a restore")

        for form, restore in [("plain", ["psql", "-Xq", "-vON_ERROR_STOP=1", "-o", "/dev/null"]),
                              ("custom", ["pg_restore", "--exit-on-error"])]:
            psql(f"CREATE DATABASE restored_{form}")
            dump = subprocess.check_output(["pg_dump", "--format", form, "dumped"])
            done = subprocess.run([*restore, "-d", f"restored_{form}"], input=dump,
                                  capture_output=True, check=False)
            self.assertEqual(done.returncode, 0, done.stderr)
            restored = self.connect(dbname=f"restored_{form}")
            for number, call in enumerate(calls.ALL_CALLS):
                for relation in f"view_{number}", f"stored_{number}":
                    self.assertEqual(restored.rows(f"TABLE {relation}"), self.expected[call], call)
