"""Random scenes on a small grid, where ties are common. A scene is a list of sites in WKT."""

import re
from collections.abc import Callable, Sequence
from random import Random

Point = tuple[int, int]
Shape = Callable[[Random, int], str]

POLYGONS = [
    "POLYGON ((-1 -1, 1 -1, 1 1, -1 1, -1 -1))",
    "POLYGON ((-1 0, 0 -1, 1 0, 0 1, -1 0))",
    "POLYGON ((-1 -1, 2 -1, -1 2, -1 -1))",
    "POLYGON ((-1 -1, 2 -1, 1 1, -1 2, -1 -1))",
    "POLYGON ((-4 0, -3 -3, 4 -3, 4 0, 0 3, -4 0))",
    "POLYGON ((-2 0, -1 -1, 1 -1, 2 0, 1 1, -1 1, -2 0))",
]
ON_A_CIRCLE = [(5, 0), (4, 3), (3, 4), (0, 5), (-3, 4), (-5, 0), (-4, -3), (0, -5), (3, -4)]


def written(points: list[Point]) -> str:
    return "(" + ", ".join(f"{x} {y}" for x, y in points) + ")"


def spots(random: Random, size: int, count: int) -> list[Point]:
    """Distinct points of the grid."""
    return [divmod(place, size) for place in random.sample(range(size * size), count)]


def point(random: Random, size: int) -> str:
    return "POINT " + written(spots(random, size, 1))


def central_point(random: Random, size: int) -> str:
    return "POINT " + written([(x - size // 2, y - size // 2) for x, y in spots(random, size, 1)])


def segment(random: Random, size: int) -> str:
    return "LINESTRING " + written(spots(random, size, 2))


def spoke(random: Random, size: int) -> str:
    """Several of these have a corner in common."""
    ends = [end for end in spots(random, size, 2) if end != (1, 1)]
    return "LINESTRING " + written([(1, 1), ends[0]])


def bent_spoke(random: Random, size: int) -> str:
    others = [spot for spot in spots(random, size, 3) if spot != (1, 1)]
    return "CIRCULARSTRING " + written([(1, 1), *others[:2]])


def arc(random: Random, size: int) -> str:
    if random.random() < 0.3:
        return "CIRCULARSTRING " + written(random.sample(ON_A_CIRCLE, 3))
    return "CIRCULARSTRING " + written(spots(random, size, 3))


def circle(random: Random, size: int) -> str:
    start, middle = spots(random, size, 2)
    if random.random() < 0.3:
        radius = random.choice([1, 2, 5])
        start, middle = (radius, 0), (-radius, 0)
    return "CIRCULARSTRING " + written([start, middle, start])


def body(random: Random, size: int) -> str:
    """Small, so that several are often disjoint."""
    [(x, y)] = spots(random, size + 3, 1)
    corners = [(x + i, y + j) for i, j in spots(random, 3, random.choice([1, 2, 2, 3, 3, 4]))]
    if len(corners) == 4:
        corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)]
    if len(corners) > 2:
        return f"POLYGON ({written([*corners, corners[0]])})"
    return ("POINT " if len(corners) == 1 else "LINESTRING ") + written(corners)


def prolonged(site: str) -> str:
    """A segment made longer at both ends. Its vertices may then have their feet off the segment."""
    if not site.startswith("LINESTRING"):
        return site
    ax, ay, bx, by = map(int, re.findall(r"-?\d+", site))
    return "LINESTRING " + written([(2 * ax - bx, 2 * ay - by), (2 * bx - ax, 2 * by - ay)])


def random_scene(random: Random, shapes: Sequence[Shape], count: int) -> list[str]:
    size = random.choice([3, 3, 4, 5, 8])
    return list(dict.fromkeys(random.choice(shapes)(random, size) for _ in range(count)))
