"""Pictures as files: what psql writes must open, in any encoding of database and client."""

import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from support.db import ROOT, create_database, psql

SVG = "{http://www.w3.org/2000/svg}"


def title_of(document):
    return ElementTree.fromstring(document).find(SVG + "title").text


class PlotFiles(unittest.TestCase):
    def test_encodings(self):
        for database, stored, title in [("UTF8", "c5bce9ad9a", "ż魚"), ("LATIN2", "bf", "ż"),
                                        ("EUC_JP", "b5fb", "魚"), ("SQL_ASCII", "c5bc", "ż")]:
            create_database("plot", f"ENCODING {database} LOCALE 'C' TEMPLATE template0")
            query = ("SELECT fish_front_plot('SELECT 1 AS volume, -2 AS priority', "
                     f"convert_from('\\x{stored}', '{database}'))")
            for client in ("UTF8", database, "SQL_ASCII"):
                with self.subTest(database=database, client=client):
                    done = psql(query, "-At", "-d", "plot", PGCLIENTENCODING=client)
                    self.assertTrue(done.stdout.isascii())
                    self.assertEqual(title_of(done.stdout), title)

    def test_copy(self):
        done = psql(r"COPY (SELECT orbit_plot('{1, 2}', '{3, 4}', title => 'a\b')) TO STDOUT")
        self.assertEqual(title_of(done.stdout), r"a\b")

    def test_examples(self):
        create_database("plot", examples=True)
        with tempfile.TemporaryDirectory(suffix=" pictures") as folder:
            psql("", "-d", "plot", "-v", f"folder={folder}", "-f", "docs/examples/pictures.sql")
            tooltips = {path.stem: ElementTree.parse(path).findall(f".//{SVG}g/{SVG}title")
                        for path in Path(folder).iterdir()}
        self.assertEqual({name for name, found in tooltips.items() if len(found) >= 3},
                         {path.stem for path in ROOT.glob("docs/pictures/*.svg")})
