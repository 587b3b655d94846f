"""Links between the manual's pages: each must reach a file and its heading, and each page needs one
from the index."""

import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

FENCED = re.compile(r"^```.*?^```", re.M | re.S)
LINK = re.compile(r"`[^`\n]*`|\]\(([^)\s]+)\)")


def prose(page: Path) -> str:
    return FENCED.sub("", page.read_text())


def anchors(page: Path) -> set[str]:
    """As GitHub makes them from the headings."""
    found: set[str] = set()
    for heading in re.findall(r"^#+ (.*)", prose(page), re.M):
        name = re.sub(r"[^\w\- ]", "", re.sub(r"\]\(.*?\)", "", heading.lower())).replace(" ", "-")
        repeats = (f"{name}-{number}" for number in range(1, len(found) + 1))
        found.add(next(anchor for anchor in [name, *repeats] if anchor not in found))
    return found


def links(page: Path) -> Iterator[tuple[str, Path, str]]:
    """Each link within the project: as written, its file and its anchor."""
    for link in LINK.findall(prose(page)):
        if link and not re.match(r"\w+:", link):
            file, _, anchor = unquote(link).partition("#")
            yield link, (page.parent / file if file else page).resolve(), anchor


def faults(page: Path, index: Path) -> Iterator[str]:
    for link, file, anchor in links(page):
        if not file.exists():
            yield f"{link} names no file"
        elif anchor and file.suffix == ".md" and anchor not in anchors(file):
            yield f"{link} names no heading"
    in_manual = index.parent in page.parents and page != index
    if in_manual and page.resolve() not in {file for _, file, _ in links(index)}:
        yield "the index does not list it"
