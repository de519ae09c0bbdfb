"""Draws each workload's time, as a share of its fastest peer's, in SVG."""

import math
from xml.sax.saxutils import escape

from race import Result
from workloads import GROUPS

WIDTH, LEFT, RIGHT, TOP, ROW = 760, 250, 50, 62, 22
FASTER, SLOWER, INK, GRID = "#2a6fb0", "#d9662b", "#222222", "#dddddd"


def _text(x: float, y: float, text: str, anchor: str = "start",
          weight: str = "normal") -> str:
    return (f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" '
            f'font-weight="{weight}" fill="{INK}">{escape(text)}</text>')


def _grid(ticks: list[float], scale: float, bottom: float) -> list[str]:
    shapes = []
    for tick in ticks:
        x = LEFT + tick * scale
        shapes += [f'<path d="M{x:.1f} {TOP - 4}V{bottom}" '
                   f'stroke="{INK if tick == 1 else GRID}"/>',
                   _text(x, TOP - 10, f"{tick:g}", "middle")]
    return shapes


def _bar(result: Result, y: float, scale: float) -> list[str]:
    length = result.time_ratio * scale
    colour = FASTER if result.time_ratio <= 1 else SLOWER
    label = f"{result.workload.name} ({result.workload.language})"
    return [_text(LEFT - 8, y + 15, label, "end"),
            f'<rect x="{LEFT}" y="{y + 3}" width="{length:.1f}" '
            f'height="{ROW - 6}" fill="{colour}"/>',
            _text(LEFT + length + 5, y + 15, f"{result.time_ratio:.2f}")]


def svg(results: list[Result], quick: bool) -> str:
    longest = max(1.0, *(result.time_ratio for result in results))
    step = 0.25 if longest <= 2 else math.ceil(longest / 8)
    ticks = [step * index for index in range(math.ceil(longest / step) + 1)]
    scale = (WIDTH - LEFT - RIGHT) / ticks[-1]

    bars, y = [], TOP
    for heading in GROUPS:
        group = [each for each in results if each.workload.group == heading]
        if group:
            bars.append(_text(8, y + 17, heading, weight="bold"))
            y += ROW
        for result in sorted(group, key=lambda result: result.time_ratio):
            bars += _bar(result, y, scale)
            y += ROW

    title = "CPU time as a share of the fastest peer's: shorter is faster"
    if quick:
        title += " (not a one-run comparison)"
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" '
        f'height="{y + 12}" font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>',
        _text(WIDTH / 2, 24, title, "middle", "bold"),
        *_grid(ticks, scale, y + 4), *bars, "</svg>\n"])
