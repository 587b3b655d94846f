"""A picture of quality against time, with a panel for each search, for docs/pictures/bench."""

import math
from html import escape
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parents[2] / "docs/pictures/bench"
SECONDS = (1, 3, 10, 60)
# Evenly spaced, and linear between. Anything worse than the last is drawn there.
PERCENTS = (0, 1, 3, 10, 30, 100, 300)
COLOURS = ("#0072b2", "#d55e00", "#009e73")
DASHES = ("none", "6 3", "2 3")
PANEL_WIDTH, HEIGHT = 450, 380
LEFT, RIGHT, TOP, BOTTOM = 75, 415, 90, 300


class Panel(NamedTuple):
    title: str
    percents: dict  # by contender, dmms first: how far off the best at each of SECONDS, or inf
    ticks: tuple = PERCENTS


def _x(seconds):
    return LEFT + 15 + (RIGHT - LEFT - 30) * math.log(seconds) / math.log(SECONDS[-1])


def _y(percent, ticks):
    steps = sum(min(max((percent - low) / (high - low), 0), 1)
                for low, high in zip(ticks, ticks[1:])) + math.isinf(percent)
    return BOTTOM - (BOTTOM - TOP) * steps / len(ticks)


def _text(x, y, words, anchor="start", more=""):
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" {more}>{escape(words)}</text>'


def _line(points, colour, more=""):
    places = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{places}" fill="none" stroke="{colour}" {more}/>'


def _panel(panel):
    yield _text(20, TOP - 25, panel.title, more='font-weight="bold"')
    ticks = panel.ticks
    labels = {percent: f"{percent}%" for percent in ticks[:-1]}
    for percent, label in (labels | {ticks[-1]: f"≥ {ticks[-1]}%", math.inf: "no plan"}).items():
        yield _line([(LEFT, _y(percent, ticks)), (RIGHT, _y(percent, ticks))], "#ddd")
        yield _text(LEFT - 8, _y(percent, ticks) + 4, label, "end")
    yield from (_text(_x(seconds), BOTTOM + 22, f"{seconds} s", "middle") for seconds in SECONDS)
    key = 20
    for i, (name, percents) in enumerate(panel.percents.items()):
        style = f'stroke-width="2" stroke-dasharray="{DASHES[i]}"'
        # Side by side, or equal results would hide each other.
        points = [(_x(seconds) + 8 * (i - 1), _y(percent, ticks))
                  for seconds, percent in zip(SECONDS, percents)]
        yield _line(points, COLOURS[i], style)
        yield from (f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.5" fill="{COLOURS[i]}"/>'
                    for x, y in points)
        yield _line([(key, HEIGHT - 28), (key + 26, HEIGHT - 28)], COLOURS[i], style)
        yield _text(key + 32, HEIGHT - 24, name)
        key += 56 + 7 * len(name)


def draw(name, title, panels):
    width = PANEL_WIDTH * len(panels)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{HEIGHT}" '
             f'viewBox="0 0 {width} {HEIGHT}" font-family="sans-serif" font-size="12" fill="#222">',
             f"<title>{escape(title)}</title>", '<rect width="100%" height="100%" fill="#fff"/>',
             _text(20, 30, title, more='font-size="16" font-weight="bold"')]
    for i, panel in enumerate(panels):
        parts += [f'<g transform="translate({i * PANEL_WIDTH})">', *_panel(panel), "</g>"]
    (FOLDER / name).write_text("\n".join([*parts, "</svg>\n"]))
