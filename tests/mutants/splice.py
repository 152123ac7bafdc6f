"""Forges diagrams that are right at every vertex and wrong as a whole.

A vertex of the diagram of some of the sites touches its features just as a true one does. So the
diagrams of all subsets give a pool of vertices with consistent numbers and witnesses. A forgery
swaps some true vertices for others from the pool, and joins up the gaps that are left open.
"""

import json
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any

from rewire import OTHER_FACE, SIDES
from rewire import cells_of, relisted, reversed_edge, ring_of, shuffled, swapped, turned
from runner import Claim

Side = tuple[int, int]  # the cells on the right and on the left of an edge


@dataclass(eq=False)
class Vertex:
    record: Claim
    exits: list[Claim]  # the edges that left it in its own diagram, each as running from it
    is_mirrored: bool = False  # its list runs clockwise


def cell_keys(diagram: Claim) -> list[tuple[str, str]]:
    """Each cell by its shape, and by the line or the circle that it lies on."""
    cells, keys = cells_of(diagram), []
    for cell in cells:
        ends = [cells[cell[end]] for end in ("from", "to") if end in cell]
        corners = cell.get("corners", [[end["x"], end["y"]] for end in ends])
        own: list[Any] = [cell.get(key) for key in ("x", "y", "squared_radius")]
        shape = json.dumps([corners, own, cell.get("turn")])
        if len(corners) == 2 and "turn" not in cell and "sqrt" not in shape:
            (ax, ay), (bx, by) = (map(Fraction, corner) for corner in corners)
            slope = (by - ay) / (bx - ax) if ax != bx else None
            own = [slope, ax if slope is None else ay - slope * ax]
        keys.append((shape, str(own) if any(part is not None for part in own) else shape))
    return keys


def side_of(edge: Claim) -> Side:
    return edge["right"], edge["left"]


def overlaid(diagrams: list[Claim]) -> Claim:
    """All their cells, however they meet, and no vertex or edge."""
    cells: list[Claim] = []
    for diagram in diagrams:
        base = len(cells)
        for cell in cells_of(diagram):
            cells.append(cell | {end: cell[end] + base for end in ("from", "to") if end in cell})
    name = "bodies" if "bodies" in diagrams[0] else "features"
    return diagrams[0] | {name: cells, "vertices": [], "edges": []}


class Pool:
    """The vertices and edges of the parts, with the cells numbered as in the whole diagram."""

    def __init__(self, random: Random, whole: Claim, parts: list[Claim]) -> None:
        self.random, self.whole = random, whole
        self.listed = "sites" if "bodies" in whole else "features"
        self.numbers: dict[str, list[int]] = defaultdict(list)
        for number, keys in enumerate(cell_keys(whole)):
            for key in keys:
                self.numbers[key].append(number)
        self.vertices: dict[str, Vertex] = {}
        self.by_side: dict[Side, list[Vertex]] = defaultdict(list)
        self.rays: dict[Side, list[Claim]] = defaultdict(list)  # edges that end at infinity
        self.lines: list[Claim] = []  # and those without any vertex
        self.maps = [self.add(diagram) for diagram in [whole, *parts]]

    def renumbered(self, diagram: Claim, number: list[int], edge: Claim) -> Claim:
        edge = dict(edge)
        for side in ("left", "right"):
            turn, face = cells_of(diagram)[edge[side]].get("turn"), f"{side}_face"
            edge[side] = number[edge[side]]
            if face in edge and turn != cells_of(self.whole)[edge[side]].get("turn"):
                edge[face] = OTHER_FACE[edge[face]]
        return edge

    def add(self, diagram: Claim) -> tuple[list[Vertex], list[Claim]]:
        """A curve that the whole lacks stands for one on the same line or circle, or else is -1."""
        alike = [self.numbers[shape] or self.numbers[on] for shape, on in cell_keys(diagram)]
        number = [self.random.choice(numbers or [-1]) for numbers in alike]
        edges = [self.renumbered(diagram, number, edge) for edge in diagram["edges"]]
        edges = [edge for edge in edges if -1 not in side_of(edge)]
        exits: dict[int | None, list[Claim]] = defaultdict(list)
        for edge in edges + [reversed_edge(edge) for edge in edges]:
            exits[edge["from"]].append(edge)
            if edge["to"] is None and not edge.get("closed"):
                self.rays[side_of(edge)].append(edge)
        vertices = []
        for v, record in enumerate(diagram["vertices"]):
            record = record | {self.listed: [number[f] for f in ring_of(record)]}
            if "point" in record:
                record["point"] = number[record["point"]]
            if -1 not in [*ring_of(record), record.get("point")]:
                vertices.append(self.intern(Vertex(record, exits[v])))
                mirror = relisted(record, range(len(ring_of(record)), 0, -1))
                self.intern(Vertex(mirror, [swapped(edge, SIDES) for edge in exits[v]], True))
        lines = [edge for edge in edges if edge["from"] is None and edge["to"] is None]
        self.lines += lines
        return vertices, lines

    def intern(self, vertex: Vertex) -> Vertex:
        name = vertex_name(vertex.record)
        if name not in self.vertices:
            self.vertices[name] = vertex
            for edge in vertex.exits:
                self.by_side[side_of(edge)].append(vertex)
        return self.vertices[name]

    def narrowed(self, vertex: Vertex) -> list[Vertex]:
        """A vertex of a high degree cut in two at one place, which an edge of no length joins."""
        degree = len(ring_of(vertex.record))
        start, count = self.random.randrange(degree), self.random.randrange(3, degree)
        known = {side_of(edge): edge for edge in vertex.exits}
        halves = []
        for places in (range(start, start + count), range(start + count - 1, start + degree + 1)):
            record = relisted(vertex.record, places)
            sides = zip(ring_of(record), ring_of(turned(record, 1)))
            halves.append(Vertex(record, [known.get(s) or self.edge_for(s) for s in sides]))
        return halves

    def edge_for(self, side: Side) -> Claim:
        known = [e for vertex in self.by_side[side] for e in vertex.exits if side_of(e) == side]
        return self.random.choice(known + self.rays[side] or [{"left": side[1], "right": side[0]}])

    def choose(self) -> tuple[list[Vertex], list[Claim]]:
        """Vertices and whole lines to start from."""
        random = self.random
        vertices, lines = self.maps[0] if random.random() < 0.5 else random.choice(self.maps)
        vertices, lines = list(vertices), [line for line in lines if random.random() < 0.8]
        if random.random() < 0.2:
            more, more_lines = random.choice(self.maps)
            vertices += [v for v in more if v.record["radius"] or v not in vertices]
            lines += more_lines
        if self.lines and random.random() < 0.15:
            lines.append(random.choice(self.lines))
        for _ in range(min(len(vertices), random.choice([0, 1, 1, 2, 2, 3, 4, 9]))):
            vertex = vertices.pop(random.randrange(len(vertices)))
            if len(ring_of(vertex.record)) > 3 and random.random() < 0.5:
                vertices += self.narrowed(vertex)
            elif not vertex.record["radius"] and random.random() < 0.7:
                vertices.append(vertex)
        if self.vertices and random.random() < 0.3:
            vertices.append(random.choice(list(self.vertices.values())))
        return vertices, lines

    def forge(self) -> Claim:
        random = self.random
        vertices, edges = self.choose()
        unjoined = [(v, edge) for v, vertex in enumerate(vertices) for edge in vertex.exits]
        random.shuffle(unjoined)
        growth, may_mirror = random.choice([0, 1, 2, 2, 3, 4, 6]), random.random() < 0.2
        while unjoined:
            v, edge = unjoined.pop()
            right, left = side_of(edge)
            edge = {key: edge[key] for key in edge if not key.startswith(("far", "apex"))}
            mates = [i for i, (_, e) in enumerate(unjoined) if side_of(e) == (left, right)]
            mates = [i for i in mates if unjoined[i][0] != v or random.random() < 0.3]
            is_ray = bool(self.rays[right, left]) and random.random() < (0.1 if mates else 0.5)
            fresh = [u for u in self.by_side[left, right] if u not in vertices]
            fresh = [u for u in fresh if may_mirror or not u.is_mirrored]
            if not mates and not is_ray and growth and fresh:
                growth -= 1
                vertices.append(random.choice(fresh))
                unjoined += [(len(vertices) - 1, e) for e in vertices[-1].exits]
                mates = [i for i, (_, e) in enumerate(unjoined) if side_of(e) == (left, right)][-1:]
            if mates and not is_ray:
                edges.append(edge | {"from": v, "to": unjoined.pop(random.choice(mates))[0]})
                continue
            far = random.choice(self.rays[right, left] or [{}])
            edge |= {key: far[key] for key in ("far_to", "apex_to") if key in far}
            edges.append(edge | {"from": v, "to": None})
        records = [turned(vertex.record, random.randrange(12)) for vertex in vertices]
        return shuffled(random, self.whole | {"vertices": records, "edges": edges})


def vertex_name(record: Claim) -> str:
    ring = ring_of(record)
    least: list[int] = min((ring[i:] + ring[:i] for i in range(len(ring))), default=[])
    return f"{least} {record['x']:.6f} {record['y']:.6f}".replace("-0.000000", "0.000000")


def outline(diagram: Claim) -> list[str]:
    """What two true diagrams of the same cells have in common, whatever their numbering."""
    names: dict[int | None, str] = {None: ""}
    names.update(enumerate(map(vertex_name, diagram["vertices"])))
    halves = diagram["edges"] + [reversed_edge(edge) for edge in diagram["edges"]]
    found = [f"{names[e['from']]} {names[e['to']]} {side_of(e)}" for e in halves]
    return sorted([*found, *names.values()])
