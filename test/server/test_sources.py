"""Sources beside other transactions, under narrow rights, and in materialized views."""

from concurrent.futures import ThreadPoolExecutor

import psycopg2

from case import ServerCase
from support.db import create_database, psql
from support.servers import wait_until

TABLES = """
    CREATE TABLE orders AS SELECT 'old' AS order_id, 10 AS boxes;
    CREATE TABLE supply AS SELECT 'old' AS farm, 100 AS boxes;
    CREATE VIEW open_orders AS TABLE orders;
    CREATE TABLE next_orders (LIKE orders);
    CREATE TABLE all_orders (LIKE orders) PARTITION BY LIST (order_id);
    CREATE TABLE other_orders PARTITION OF all_orders DEFAULT;"""
PLAN = "SELECT string_agg(order_id || ' from ' || farm, ', ') FROM allocate_fish(%s, %s)"


def refill(table):
    return f"TRUNCATE {table}; INSERT INTO {table} VALUES ('new', 20);"


class Sources(ServerCase):
    def setUp(self):
        create_database("sources")
        self.db, self.other = self.connect(dbname="sources"), self.connect(dbname="sources")
        self.db.run(TABLES)


class Reloads(Sources):
    def during(self, reload, sql, parameters=None):
        """What `sql` gives when it has to wait for `reload`."""
        self.other.run(f"BEGIN; {reload}")
        with ThreadPoolExecutor() as pool:
            answer = pool.submit(self.db.value, sql, parameters)
            wait_until(lambda: answer.done() or self.other.value(
                "SELECT pg_blocking_pids(%s)", [self.db.pid]), "the call waits")
            self.other.run("COMMIT")
            return answer.result()

    def test_a_call_that_waits_sees_the_new_rows(self):
        for source, reload in [
                ("orders", refill("orders")),
                ("open_orders", refill("orders")),
                ("SELECT * FROM orders", refill("orders")),
                ("all_orders", refill("other_orders")),
                ("orders", "DROP TABLE orders CASCADE;"
                           "CREATE TABLE orders AS SELECT 'new' AS order_id, 20 AS boxes"),
                ("orders", "INSERT INTO next_orders VALUES ('new', 20); ALTER TABLE orders "
                           "RENAME TO last_orders; ALTER TABLE next_orders RENAME TO orders")]:
            with self.subTest(source=source, reload=reload):
                self.db.run(PLAN, [source, "supply"])  # so that a kept plan is tried too
                self.assertEqual(self.during(reload, PLAN, [source, "supply"]), "new from old")

    def test_the_wait_does_not_use_up_the_time_limit(self):
        self.other.run("BEGIN; TRUNCATE orders; "
                       "INSERT INTO orders VALUES ('A', 60), ('B', 50), ('C', 45)")
        with ThreadPoolExecutor() as pool:
            pool.submit(self.other.run, "SELECT pg_sleep(1.3); COMMIT")
            boxes = self.db.value(
                "SELECT sum(boxes) FROM allocate_fish('orders', 'supply', time_limit => 1)")
        self.assertEqual(boxes, 95)
        self.assertNotIn("time_limit", "".join(self.db.notices))

    def test_two_sources_come_from_one_load(self):
        reload = "UPDATE orders SET order_id = 'new';" + refill("supply")
        self.assertEqual(self.during(reload, PLAN, ["orders", "supply"]), "new from new")

    def test_a_snapshot_that_must_stay_gives_a_serialization_failure(self):
        nested = "SELECT order_id, boxes FROM allocate_fish('orders', 'supply')"
        for isolation, source in ("REPEATABLE READ", "orders"), ("READ COMMITTED", nested):
            self.db.run(f"BEGIN ISOLATION LEVEL {isolation}")
            with self.assertRaises(psycopg2.errors.SerializationFailure):
                self.during(refill("orders"), PLAN, [source, "supply"])
            self.db.run("ROLLBACK")

    def test_other_changes_leave_the_snapshot_alone(self):
        self.db.run("BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1")
        self.other.run("""ALTER TABLE orders ADD note text; GRANT SELECT ON orders TO public;
                          UPDATE orders SET order_id = 'new'""")
        self.assertEqual(self.db.value(PLAN, ["orders", "supply"]), "old from old")
        self.db.run(refill("supply"))
        self.assertEqual(self.db.value(PLAN, ["orders", "supply"]), "old from new")

    def test_a_reload_waits_for_the_end_of_the_transaction(self):
        for source in "orders", "open_orders", "SELECT * FROM orders":
            self.db.run("BEGIN;" + PLAN, [source, "supply"])
            error = self.refusal("BEGIN; LOCK orders NOWAIT", self.other)
            self.assertEqual(error.pgcode, "55P03", source)
            self.other.run("ROLLBACK")
            self.db.run("COMMIT")

    def test_a_recovery_conflict_leaves_the_connection_open(self):
        primary = self.start_server()
        psql("CREATE EXTENSION dmms;" + TABLES, **primary.variables)
        standby = self.start_server(primary=primary, settings=["max_standby_streaming_delay = 0"])
        standby.wait_for(primary)
        reader, watcher = (self.connect(host=str(standby.folder), dbname="postgres") for _ in "ab")
        with ThreadPoolExecutor() as pool:
            error = pool.submit(self.refusal, "SELECT allocate_fish('orders', "
                                "'SELECT *, pg_sleep(60) FROM supply')", reader)
            wait_until(lambda: watcher.rows(
                "SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep'"), "it is reading")
            psql("TRUNCATE supply", **primary.variables)
            self.assertEqual(error.result().pgcode, "40001")
        self.assertEqual(reader.value("SELECT 1"), 1)


class ColumnRights(Sources):
    def setUp(self):
        super().setUp()
        self.db.run("""BEGIN; CREATE ROLE packer; GRANT SELECT ON supply TO packer;
                       ALTER TABLE orders ADD gone int, ADD "Net price" int, ADD priority int;
                       ALTER TABLE orders DROP gone;
                       GRANT SELECT (order_id, boxes) ON orders TO packer""")

    def test_columns_that_the_function_ignores_need_no_right(self):
        self.db.run("GRANT SELECT (priority) ON orders TO packer; SET ROLE packer")
        self.assertEqual(self.db.value(PLAN, ["orders", "supply"]), "old from old")

    def test_an_optional_column_is_never_left_out_in_silence(self):
        error = self.refusal("SET ROLE packer; SELECT allocate_fish('orders', 'supply')")
        self.assertEqual(error.pgcode, "42501")
        self.assertIn('column "priority"', str(error))

    def test_a_header_in_the_rows_needs_every_column(self):
        self.db.run("""CREATE TABLE sheet (a, b, c) AS
                       VALUES ('order_id', 'boxes', 'priority'), ('A', '1', '9');
                       GRANT SELECT (a, b) ON sheet TO packer; SET ROLE packer""")
        self.assertEqual(self.refusal("SELECT allocate_fish('sheet', 'supply')").pgcode, "42501")


class MaterializedViews(Sources):
    def advice(self, source):
        """From 17 on, the search_path is restricted at once, and not only in a restore."""
        self.db.notices.clear()
        try:
            self.db.run("BEGIN; CREATE MATERIALIZED VIEW stored AS "
                        "SELECT * FROM allocate_fish(%s, 'public.supply')", [source])
        except psycopg2.Error as error:
            self.assertGreaterEqual(self.db.connection.server_version, 170000, error)
            return error.diag.message_hint
        finally:
            self.db.run("ROLLBACK")
        return "".join(self.db.notices)

    def test_a_name_without_its_schema_gets_advice(self):
        for source in ["orders", "SELECT * FROM orders", "WITH o AS (TABLE orders) TABLE o",
                       "SELECT * FROM public.orders WHERE EXISTS (TABLE supply)",
                       "SELECT order_id, dmms_number('1') AS boxes FROM public.orders"]:
            self.assertRegex(self.advice(source), r"'public\.\w+'", source)

    def test_a_source_that_will_restore_gets_none(self):
        for source in ["public.orders", "WITH supply AS (TABLE public.orders) TABLE supply",
                       "SELECT relname AS order_id, abs(1) AS boxes FROM pg_class LIMIT 1"]:
            self.assertEqual(self.advice(source), "", source)


class Encodings(ServerCase):
    def test_a_long_value_in_an_error_is_cut_between_characters(self):
        create_database("ascii", "ENCODING SQL_ASCII TEMPLATE template0")
        db = self.connect(dbname="ascii")
        for start in "", "x", "xx":
            error = self.refusal(f"SELECT allocate_fish($$SELECT 1 AS order_id, "
                                 f"'{start + '魚' * 99}' AS boxes$$, 'SELECT 1 AS boxes')", db)
            self.assertIn(f'"{(start + "魚" * 99)[:80]}..." is not a number', str(error))
