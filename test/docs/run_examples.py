"""Usage: run_examples.py [WORD]   Runs the SQL examples of the pages whose names hold WORD.

A page's `sql` blocks run in order, each in a new psql, in a fresh database that has the example
tables. A `text` block right after one is its output, spacing and row counts aside; only then may
the example end in an error.
"""

import re
import sys

from support.db import ROOT, create_database, psql

EXAMPLE = re.compile(r"^```sql\n(.*?)^```\n(?:\s*^```text\n(.*?)^```)?", re.M | re.S)


def essence(output):
    output = re.sub(r"(?m)^\(\d+ rows?\)$|^psql:[^ ]* |^[-+]+$|^.*: working for \d+ s.*$", "", output)
    return output.split()


def failures(page):
    create_database("docs", examples=True)
    for sql, expected in EXAMPLE.findall(page.read_text()):
        done = psql(sql, "-d", "docs", check=False)
        passed = essence(done.stdout) == essence(expected) if expected else done.returncode == 0
        yield None if passed else f"FAIL {page.name}:\n{sql}gave\n{done.stdout}"


def main(word=""):
    pages = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
             if word in page.name and page.exists()]
    results = [failure for page in pages for failure in failures(page)]
    failed = list(filter(None, results))
    print(*failed, f"docs: {len(results) - len(failed)} passed, {len(failed)} failed", sep="\n")
    return bool(failed) or not results


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
