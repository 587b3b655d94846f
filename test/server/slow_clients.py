"""BI tools reach dmms through JDBC and ODBC, read-only and with bound parameters."""

import datetime
import secrets
import socket
import subprocess
from pathlib import Path

import pyodbc

from case import ServerCase
from support import calls
from support.servers import Server

JDBC_DRIVER = "/usr/share/java/postgresql.jar"
DATED_SUPPLY = "SELECT farm, plant, species, quality, boxes, certificates, " \
               "DATE '2026-03-01' + day AS day FROM t_supply"
UNDATED_ORDERS = "SELECT order_id, species, quality, boxes, min_fill FROM t_orders"
QUERIES = [
    ("SELECT order_id, day, date, boxes::int, plan_volume FROM allocate_fish(?, ?, eps => ?, "
     "plants => ?)", [UNDATED_ORDERS, DATED_SUPPLY, 1.5, None], "text int4 date int4 float8"),
    ("SELECT machine, product, changeover, quantity FROM baplsp_schedule(?, machines => ?, "
     "runs => ?, effort => ?)", ["t_demand", 2, 20, 0], "int4 text bool float8"),
    ("SELECT factor, prominence FROM dematel_factors(?, normalization => ?)",
     ["t_ratings", "column"], "text float8"),
    ("SELECT vibration_rms(x) FROM t_samples WHERE t < ?", [0.25], "float8"),
    ("SELECT risk, score FROM risk_view WHERE score > ?", [2], "text float8"),
    ("SELECT risk, score FROM stored_risks WHERE score > ?", [2], "text float8")]
PYTHON_TYPES = {"text": str, "int4": int, "float8": float, "date": datetime.date, "bool": bool}
JAVA_READERS = PYTHON_TYPES | {"date": datetime.date.fromisoformat, "bool": "true".__eq__}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Clients(ServerCase):
    @classmethod
    def setUpClass(cls):
        # JDBC needs TCP, so this server listens on the loopback, for one role with a password.
        cls.port, cls.password = free_port(), secrets.token_hex(12)
        server = Server(port=cls.port)
        cls.addClassCleanup(server.stop)
        calls.create_tables("tables", **server.variables)
        db = server.connect(dbname="tables")
        db.run("""CREATE VIEW risk_view AS SELECT * FROM risk_map('public.t_risks');
                  CREATE MATERIALIZED VIEW stored_risks AS TABLE risk_view;
                  CREATE ROLE reader LOGIN PASSWORD %s IN ROLE pg_read_all_data""", [cls.password])
        db.run("ALTER SYSTEM SET listen_addresses = '127.0.0.1'")
        cls.rows = [[tuple(row.values()) for row in db.rows(sql.replace("?", "%s"), parameters)]
                    for sql, parameters, _ in QUERIES]
        db.close()
        (server.folder / "data/pg_hba.conf").write_text(
            "local all all trust\nhost tables reader 127.0.0.1/32 scram-sha-256\n")
        server.stop("fast")
        server.start()

    def test_jdbc(self):
        url = f"jdbc:postgresql://127.0.0.1:{self.port}/tables?user=reader&password={self.password}"
        arguments = [str(word) for sql, parameters, _ in QUERIES
                     for word in (sql, len(parameters), *parameters)]
        lines = subprocess.check_output(
            ["java", "-cp", JDBC_DRIVER, Path(__file__).with_name("Report.java"), url, *arguments,
             "SHOW transaction_read_only", "0"], text=True).splitlines()
        self.assertEqual(lines.pop(), "text |on")
        for line, rows, (_, _, types) in zip(lines, self.rows, QUERIES, strict=True):
            described, *cells = line.split("|")
            self.assertEqual(described.strip(), types)
            readers = [JAVA_READERS[name] for name in types.split()] * len(rows)
            self.assertEqual([read(cell) for read, cell in zip(readers, cells, strict=True)],
                             [value for row in rows for value in row])
            self.assertTrue(cells)

    def test_odbc(self):
        connection = pyodbc.connect(
            f"Driver={{PostgreSQL Unicode}};Server=127.0.0.1;Port={self.port};Database=tables;"
            f"UID=reader;PWD={self.password};BoolsAsChar=0;ReadOnly=1;UseDeclareFetch=1;Fetch=2",
            readonly=True)
        self.addCleanup(connection.close)
        with self.assertRaisesRegex(pyodbc.Error, "readonly"):
            connection.execute("CREATE TEMP TABLE written ()")
        for rows, (sql, parameters, types) in zip(self.rows, QUERIES):
            cursor = connection.execute(sql, parameters)
            self.assertEqual([column[1] for column in cursor.description],
                             [PYTHON_TYPES[name] for name in types.split()])
            self.assertEqual([tuple(row) for row in cursor], rows)
        columns = {row.column_name: row.type_name
                   for row in connection.cursor().columns("risk_view")}
        self.assertEqual((columns["risk"], columns["score"]), ("text", "float8"))
