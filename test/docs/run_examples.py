"""Usage: run_examples.py [WORD]   Checks the examples and links of the pages whose paths hold WORD.

A page's examples run in order, each in a new psql, in a fresh database that has the example
tables. Output is compared spacing and row counts aside; only with an output may an example end in
an error. Examples that name their place are run by the tests in test/server.
"""

import re
import sys

import links
from support.db import ROOT, create_database, psql
from support.pages import examples

NOISE = re.compile(r"^\(\d+ rows?\)$|^psql:[^ ]* |^[-+]+$|^.*: working for \d+ s.*$", re.M)


def essence(output):
    return NOISE.sub("", output).split()


def failures(page):
    broken = list(links.faults(page, ROOT / "docs/README.md"))
    yield "\n".join(f"FAIL {page.relative_to(ROOT)}: {fault}" for fault in broken)
    if examples(page):
        create_database("docs", examples=True)
    for place, sql, expected in examples(page):
        if place:
            continue
        done = psql(sql, "-d", "docs", check=False)
        passed = essence(done.stdout) == essence(expected) if expected else done.returncode == 0
        yield None if passed else f"FAIL {page.relative_to(ROOT)}:\n{sql}gave\n{done.stdout}"


def main(word=""):
    pages = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
             if word in str(page.relative_to(ROOT))]
    results = [failure for page in pages for failure in failures(page)]
    failed = list(filter(None, results))
    print(*failed, f"docs: {len(results) - len(failed)} passed, {len(failed)} failed", sep="\n")
    return bool(failed) or not results


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
