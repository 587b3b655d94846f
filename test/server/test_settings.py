"""Results do not depend on the session's settings or the database's encoding."""

import subprocess

from case import ServerCase
from support import calls
from support.db import create_database
from support.servers import scratch_folder

DATED = """SELECT order_id, date - DATE '2026-03-01' AS days_on, boxes FROM allocate_fish(
    $$SELECT 2.5::float8 AS order_id, '1.234,5' AS box_value, 50 AS boxes, '0,9' AS min_fill,
             '03.03.2026' AS first_day, TIMESTAMP '2026-03-03 23:30' AS last_day$$,
    $$SELECT DATE '2026-03-02' AS day, 45.0 AS boxes$$)"""
ACCENTED = """SELECT order_id, lower(species COLLATE "C") LIKE '%rret' AS matched, boxes
    FROM allocate_fish($$SELECT 'Æ-1' AS order_id, 'ØRRET' AS species, 5 AS boxes$$,
                       $$SELECT 'ørret' AS species, 9 AS boxes$$)"""


class Settings(ServerCase):
    def assert_dated_plan(self, db):
        self.assertEqual(db.rows(DATED), [{"order_id": "2.5", "days_on": 2, "boxes": 45}])

    def test_date_style_and_time_zone(self):
        for style, zone in [("SQL, DMY", "Pacific/Kiritimati"), ("German, MDY", "Etc/GMT+12")]:
            self.db.run("SET DateStyle = %s; SET TimeZone = %s", [style, zone])
            self.assert_dated_plan(self.db)
            for call in calls.SOURCE_CALLS:
                # psycopg2 reads moments only in the ISO style.
                got = self.db.rows(f"BEGIN; CREATE TEMP TABLE got AS {call}; "
                                   "SET LOCAL DateStyle = ISO; TABLE got")
                self.db.run("ROLLBACK")
                self.assertEqual(got, self.expected[call], call)

    def test_a_locale_with_decimal_commas(self):
        locales = scratch_folder()
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", locales / "de_DE.UTF-8"],
                       check=True)
        server = self.start_server(environment={"LOCPATH": str(locales)},
                                   settings=["lc_numeric = 'de_DE.UTF-8'"])
        calls.create_tables("german", "TEMPLATE template0 LOCALE 'de_DE.UTF-8'", **server.variables)
        db = self.connect(host=str(server.folder), dbname="german")
        self.assertEqual(db.value("SELECT to_char(1.5, 'FM9D9')"), "1,5")
        self.assert_dated_plan(db)
        self.assert_answers(db)

    def test_encodings(self):
        for encoding in "LATIN1", "WIN1252", "SQL_ASCII":
            with self.subTest(encoding):
                calls.create_tables("encoded", f"TEMPLATE template0 ENCODING '{encoding}'")
                db = self.connect(dbname="encoded")
                self.assertEqual(db.rows(ACCENTED),
                                 [{"order_id": "Æ-1", "matched": True, "boxes": 5}])
                self.assert_answers(db, [call for call in calls.ALL_CALLS if "_plot" not in call])
                db.close()

    def test_an_error_names_a_value_in_the_databases_encoding(self):
        create_database("polish", "TEMPLATE template0 ENCODING 'LATIN2'")
        error = self.refusal("SELECT * FROM pest_assess($$SELECT 'a' area, 'żółć' score$$)",
                             self.connect(dbname="polish"))
        self.assertIn('"żółć"', error.diag.message_primary)
