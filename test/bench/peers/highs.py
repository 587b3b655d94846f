"""conda-forge's HiGHS as a peer: Debian has only an old one, inside scipy."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import measure

from .model import CORES, GRACE_SECONDS, checked

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "dmms")
PREFIX = Path(os.environ.get("DMMS_CACHE") or CACHE, "highs")
PROCESS = [PREFIX / "bin/python", "-I", Path(__file__).with_name("highs_process.py")]


def fetch():
    """Installs it if need be, says which version runs, and returns whether one does."""
    if not PROCESS[0].exists():
        if not shutil.which("micromamba"):
            print("HiGHS is left out: it comes from conda-forge, and micromamba is missing.")
            return False
        subprocess.run(["micromamba", "create", "-qy", "-p", PREFIX, "--override-channels",
                        "-c", "conda-forge", "highspy>=1.15"], check=True)
    print(subprocess.check_output([*PROCESS, "--version"], text=True), end="")
    return True


def solve(model, seconds, gap=1e-4, cores=CORES):
    """Its time leaves out the start of Python, but its memory includes Python's."""
    run = measure.command(PROCESS, json.dumps([vars(model), seconds, gap, cores]),
                          timeout=seconds + GRACE_SECONDS)
    last_line = run.output.rstrip().rpartition("\n")[2]
    if last_line.startswith("{"):
        return checked(model, megabytes=run.megabytes, **json.loads(last_line))
    if run.seconds < seconds + GRACE_SECONDS:
        raise RuntimeError("HiGHS ended without an answer")
    return checked(model, None, False, run.seconds, run.megabytes)
