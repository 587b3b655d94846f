"""Each way of shipping dmms gives an installation that works outside the checkout."""

import json
import os
import re
import subprocess

from case import ServerCase
from support import calls
from support.db import ROOT
from support.servers import scratch_folder

VERSION = re.search(r"default_version = '(.*)'", (ROOT / "dmms.control").read_text())[1]


def run(*command, folder=None):
    return subprocess.check_output(command, cwd=folder, text=True,
                                   env=os.environ | {"MAKEFLAGS": ""})


class Packages(ServerCase):
    def assert_installed(self, stage):
        server = self.start_server(stage=stage)
        calls.create_tables("tables", **server.variables)
        db = self.connect(host=str(server.folder))
        self.assert_answers(db)
        self.assertNotRegex("".join(db.notices), "dmms-solver")

    def assert_builds(self, source):
        stage = scratch_folder()
        run("make", "-j2", folder=source)
        run("make", "install", f"DESTDIR={stage}", folder=source)
        self.assert_installed(stage)

    def test_deb(self):
        major = self.db.connection.server_version // 10000
        package = next(ROOT.glob(f".build/postgresql-{major}-dmms_{VERSION}-1_*.deb"))
        depends = re.findall(r"(?:^|, )([^ ,\n]+)", run("dpkg-deb", "--field", package, "Depends"))
        self.assertIn(f"postgresql-{major}", depends)
        self.assertIn("libfftw3-double3", depends)
        self.assertTrue(any(name.startswith("coinor-libcbc") for name in depends), depends)
        self.assertFalse(any(name.endswith("-dev") for name in depends), depends)
        run("apt-get", "install", "--simulate", package)
        stage = scratch_folder()
        run("dpkg-deb", "--extract", package, stage)
        self.assert_installed(stage)

    def test_pgxn_archive(self):
        folder = scratch_folder()
        run("unzip", ROOT / f".build/dmms-{VERSION}.zip", folder=folder)
        source = folder / f"dmms-{VERSION}"
        meta = json.loads((source / "META.json").read_text())
        self.assertEqual({meta["version"], meta["provides"]["dmms"]["version"]}, {VERSION})
        self.assertTrue((source / meta["provides"]["dmms"]["file"]).exists())
        self.assert_builds(source)

    def test_git_url(self):
        folder = scratch_folder()
        run("git", "clone", "--quiet", ROOT.as_uri(), folder)
        self.assert_builds(folder)
