"""What /proc says about a backend and its solvers."""

import os
from pathlib import Path


def read(pid, name):
    try:
        return Path(f"/proc/{pid}/{name}").read_text()
    except OSError:
        return ""


def children(pid):
    """Zombies included."""
    listed = Path("/proc").glob("[0-9]*")
    return [int(path.name) for path in listed
            if read(path.name, "stat").rpartition(")")[2].split()[1:2] == [str(pid)]]


def status(pid, field):
    """The first word of a field of the process's status; "" once the process is gone."""
    lines = [line for line in read(pid, "status").splitlines() if line.startswith(field + ":")]
    return lines[0].split()[1] if lines else ""


def kilobytes(pid, field):
    return int(status(pid, field) or 0)


def cpu_seconds(pid):
    """Its own, and that of the children that it has reaped."""
    ticks = read(pid, "stat").rpartition(")")[2].split()[11:15]
    return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")
