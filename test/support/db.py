"""Connections to the throwaway server that the PG* variables name."""

import os
import subprocess
from pathlib import Path

import psycopg2
import psycopg2.extras

ROOT = Path(__file__).resolve().parents[2]


class Db:
    """One connection in autocommit mode."""

    def __init__(self, **parameters):
        self.connection = psycopg2.connect("", **parameters)
        self.connection.autocommit = True

    @property
    def notices(self):
        return self.connection.notices

    @property
    def pid(self):
        return self.connection.get_backend_pid()

    def close(self):
        self.connection.close()

    def rows(self, sql, parameters=None):
        """Run a statement; return its rows as dicts."""
        with self.connection.cursor(cursor_factory=psycopg2.extras.RealDictCursor) as cursor:
            cursor.execute(sql, parameters)
            return [dict(row) for row in cursor] if cursor.description else []

    run = rows

    def value(self, sql, parameters=None):
        return next(iter(self.rows(sql, parameters)[0].values()))

    def load(self, table, columns, records):
        """Replace `table`, whose `columns` are given as in CREATE TABLE, with a list of dicts."""
        self.run(f"DROP TABLE IF EXISTS {table} CASCADE; CREATE TABLE {table} ({columns})")
        self.run(f"INSERT INTO {table} SELECT * FROM json_populate_recordset(NULL::{table}, %s)",
                 [psycopg2.extras.Json(records)])


def psql(script, *options, check=True, **variables):
    """Run a script from the repository's root. Notices and errors are part of `stdout`."""
    done = subprocess.run(["psql", "-Xq", "-v", "ON_ERROR_STOP=1", *options], input=script,
                          cwd=ROOT, env=os.environ | variables, encoding="utf-8", check=False,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if check and done.returncode:
        raise AssertionError(done.stdout)
    return done


def create_database(name, options="", examples=False, **variables):
    """A fresh database with dmms, and perhaps the tables of docs/examples."""
    psql(f"DROP DATABASE IF EXISTS {name} WITH (FORCE); CREATE DATABASE {name} {options};",
         "-d", "postgres", **variables)
    loads = sorted(ROOT.glob("docs/examples/*/load.sql")) if examples else []
    psql("CREATE EXTENSION dmms;\n" + "".join(path.read_text() for path in loads),
         "-d", name, **variables)
