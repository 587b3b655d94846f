"""More throwaway servers, beside the one that test/tools/with-server runs."""

import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from support.db import ROOT, Db


def wait_until(condition, what, seconds=120):
    """The limit is there to end a hung test, not to judge speed."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting until {what}")
        time.sleep(0.005)
    return result


def tool(*arguments, **environment):
    subprocess.run([ROOT / "test/tools/server", *map(str, arguments)], check=True,
                   env=os.environ | environment)


def scratch_folder():
    """A folder that the servers' account can read, removed when the run ends."""
    folder = Path(tempfile.mkdtemp(dir=os.environ["DMMS_SCRATCH"]))
    folder.chmod(0o755)
    return folder


def copy_of_stage():
    """An installation of dmms that a test may break."""
    return Path(shutil.copytree(os.environ["DMMS_STAGE"], scratch_folder(), symlinks=True,
                                dirs_exist_ok=True))


class Server:
    """A running server that finds dmms under `stage`, or a hot standby of `primary`."""

    def __init__(self, stage=None, primary=None, settings=(), port=5432, environment=None):
        self.environment = environment or {}
        self.folder = scratch_folder()
        self.variables = {"PGHOST": str(self.folder), "PGPORT": str(port)}
        if primary:
            tool("follow", self.folder, primary.folder)
        else:
            tool("create", self.folder, stage or os.environ["DMMS_STAGE"])
        with open(self.folder / "data/postgresql.conf", "a", encoding="utf-8") as configuration:
            configuration.writelines(line + "\n" for line in [f"port = {port}", *settings])
        self.start()

    def start(self):
        tool("start", self.folder, **self.environment)

    def stop(self, mode="immediate"):
        tool("stop", self.folder, mode)

    def connect(self, **parameters):
        return Db(host=str(self.folder), port=self.variables["PGPORT"], **parameters)

    def wait_for(self, primary):
        """Until this standby has replayed all that its primary has done."""
        source, copy = primary.connect(), self.connect()
        position = source.value("SELECT pg_current_wal_flush_lsn()")
        wait_until(lambda: copy.value("SELECT pg_last_wal_replay_lsn() >= %s", [position]),
                   "the standby catches up")
        source.close()
        copy.close()

    def log(self):
        return (self.folder / "log").read_text(errors="replace")
