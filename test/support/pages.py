"""The SQL examples in the manual."""

import re
from typing import NamedTuple

from support.db import ROOT

EXAMPLE = re.compile(r"^```sql\n(?:-- On (.*)\n)?((?s:.*?))^```\n(?:\s*^```text\n((?s:.*?))^```)?",
                     re.M)


class Example(NamedTuple):
    place: str  # from a first line such as "-- On the coordinator": it needs a special server
    sql: str
    output: str  # from a `text` block right after it


def examples(page):
    return [Example(*found) for found in EXAMPLE.findall((ROOT / page).read_text())]
