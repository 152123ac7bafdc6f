"""Forges diagrams that are right at every vertex and wrong as a whole.

A vertex of the diagram of some of the sites touches its features just as a true one does. So the
diagrams of all subsets give a pool of vertices with consistent numbers and witnesses. A forgery
swaps some true vertices for others from the pool, and joins up the gaps that are left open.
"""

import json
from collections import defaultdict
from dataclasses import dataclass
from random import Random
from typing import Any

from runner import Claim

Side = tuple[int, int]  # the cells on the right and on the left of an edge
MIRRORED = [("from", "to"), ("left", "right"), ("left_face", "right_face")]
MIRRORED += [("far_from", "far_to"), ("apex_from", "apex_to")]
TWIN = dict(MIRRORED) | {second: first for first, second in MIRRORED}


def reversed_edge(edge: Claim) -> Claim:
    return {TWIN.get(k, k): v[::-1] if isinstance(v, list) else v for k, v in edge.items()}


@dataclass(eq=False)
class Vertex:
    record: Claim
    exits: list[Claim]  # the edges that left it in its own diagram, each as running from it


def feature_keys(diagram: Claim) -> list[str]:
    """Each cell by its shape, which is the same in all diagrams that have it."""
    if "bodies" in diagram:
        return [json.dumps(body) for body in diagram["bodies"]]
    features = diagram["features"]

    def shape(feature: Claim) -> list[Any]:
        ends = [shape(features[feature[end]]) for end in ("from", "to") if end in feature]
        return ends + [feature.get(key) for key in ("x", "y", "squared_radius", "turn")]

    return [json.dumps(shape(feature)) for feature in features]


def side_of(edge: Claim) -> Side:
    return edge["right"], edge["left"]


class Pool:
    """The vertices and edges of the parts, with the cells numbered as in the whole diagram."""

    def __init__(self, whole: Claim, parts: list[Claim]) -> None:
        self.whole = whole
        self.listed = "sites" if "bodies" in whole else "features"
        self.numbers = {key: number for number, key in enumerate(feature_keys(whole))}
        self.vertices: dict[str, Vertex] = {}
        self.by_side: dict[Side, list[Vertex]] = defaultdict(list)
        self.rays: dict[Side, list[Claim]] = defaultdict(list)  # edges that end at infinity
        self.lines: list[Claim] = []  # and those without any vertex
        self.maps = [self.add(diagram) for diagram in [whole, *parts]]

    def add(self, diagram: Claim) -> tuple[list[Vertex], list[Claim]]:
        number = [self.numbers.get(key) for key in feature_keys(diagram)]
        edges = [
            edge | {"left": number[edge["left"]], "right": number[edge["right"]]}
            for edge in diagram["edges"]
        ]
        edges = [edge for edge in edges if None not in side_of(edge)]
        exits: dict[int | None, list[Claim]] = defaultdict(list)
        for edge in edges + [reversed_edge(edge) for edge in edges]:
            exits[edge["from"]].append(edge)
            if edge["to"] is None and not edge.get("closed"):
                self.rays[side_of(edge)].append(edge)
        vertices = []
        for v, record in enumerate(diagram["vertices"]):
            record = record | {self.listed: [number[f] for f in record[self.listed]]}
            if "point" in record:
                record["point"] = number[record["point"]]
            if None not in record[self.listed]:
                vertices.append(self.intern(record, exits[v]))
        lines = [edge for edge in edges if edge["from"] is None and edge["to"] is None]
        self.lines += lines
        return vertices, lines

    def intern(self, record: Claim, exits: list[Claim]) -> Vertex:
        key = json.dumps([record[self.listed], *(f"{record[k]:.9g}" for k in ("x", "y"))])
        if key not in self.vertices:
            self.vertices[key] = Vertex(record, exits)
            for edge in exits:
                self.by_side[side_of(edge)].append(self.vertices[key])
        return self.vertices[key]

    def narrowed(self, random: Random, vertex: Vertex) -> list[Vertex]:
        """A vertex of a high degree cut in two at one place, which an edge of no length joins."""
        ring = vertex.record[self.listed]
        start, count = random.randrange(len(ring)), random.randrange(3, len(ring))
        halves = []
        for places in (range(count), range(count - 1, len(ring) + 1)):
            record = dict(vertex.record)
            for key in (self.listed, "attachments", "contacts"):
                if key in record:
                    record[key] = [record[key][(start + i) % len(ring)] for i in places]
            cells = record[self.listed]
            known = {side_of(edge): edge for edge in vertex.exits}
            sides = zip(cells, cells[1:] + cells[:1])
            halves.append(Vertex(record, [known.get(s) or self.edge_for(random, s) for s in sides]))
        return halves

    def edge_for(self, random: Random, side: Side) -> Claim:
        known = [e for vertex in self.by_side[side] for e in vertex.exits if side_of(e) == side]
        return random.choice(known + self.rays[side] or [{"left": side[1], "right": side[0]}])

    def choose(self, random: Random) -> tuple[list[Vertex], list[Claim]]:
        """Vertices and whole lines to start from."""
        vertices, lines = self.maps[0] if random.random() < 0.6 else random.choice(self.maps)
        vertices, lines = list(vertices), [line for line in lines if random.random() < 0.8]
        if random.random() < 0.1:
            more, more_lines = random.choice(self.maps)
            vertices += [v for v in more if v.record["radius"] or v not in vertices]
            lines += more_lines
        if self.lines and random.random() < 0.15:
            lines.append(random.choice(self.lines))
        for _ in range(min(len(vertices), random.choice([0, 1, 1, 2, 2, 3, 4, 9]))):
            vertex = vertices.pop(random.randrange(len(vertices)))
            if len(vertex.record[self.listed]) > 3 and random.random() < 0.5:
                vertices += self.narrowed(random, vertex)
            elif not vertex.record["radius"] and random.random() < 0.7:
                vertices.append(vertex)
        if self.vertices and random.random() < 0.3:
            vertices.append(random.choice(list(self.vertices.values())))
        return vertices, lines

    def forge(self, random: Random) -> Claim:
        vertices, edges = self.choose(random)
        unjoined = [(v, edge) for v, vertex in enumerate(vertices) for edge in vertex.exits]
        random.shuffle(unjoined)
        growth = random.choice([0, 1, 2, 2, 3, 4, 6])
        while unjoined:
            v, edge = unjoined.pop()
            right, left = side_of(edge)
            edge = {key: edge[key] for key in edge if not key.startswith(("far", "apex"))}
            mates = [i for i, (_, e) in enumerate(unjoined) if side_of(e) == (left, right)]
            mates = [i for i in mates if unjoined[i][0] != v or left == right]
            is_ray = bool(self.rays[right, left]) and random.random() < (0.1 if mates else 0.5)
            fresh = [u for u in self.by_side[left, right] if u not in vertices]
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
        edges = [reversed_edge(edge) if random.random() < 0.5 else edge for edge in edges]
        return self.whole | {"vertices": [vertex.record for vertex in vertices], "edges": edges}

    def is_true(self, diagram: Claim) -> bool:
        return self.outline(diagram) == self.outline(self.whole)

    def outline(self, diagram: Claim) -> list[str]:
        """What two true diagrams have in common, whatever their numbering."""
        names: dict[int | None, str] = {None: ""}
        names.update(enumerate(map(self.vertex_name, diagram["vertices"])))
        halves = diagram["edges"] + [reversed_edge(edge) for edge in diagram["edges"]]
        found = [f"{names[e['from']]} {names[e['to']]} {side_of(e)}" for e in halves]
        return sorted([*found, *names.values()])

    def vertex_name(self, record: Claim) -> str:
        ring = record[self.listed]
        least = min(ring[i:] + ring[:i] for i in range(len(ring)))
        return f"{least} {record['x']:.6f} {record['y']:.6f}".replace("-0.000000", "0.000000")
