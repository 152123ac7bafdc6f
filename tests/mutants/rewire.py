"""Changes to a diagram that keep its edges matched with its vertices' lists."""

from random import Random

from runner import Claim

PER_LISTING = ("features", "sites", "attachments", "contacts")
OTHER_FACE = {"front": "back", "back": "front"}
SIDES = [("left", "right"), ("left_face", "right_face")]
ENDS = [("from", "to"), ("far_from", "far_to"), ("apex_from", "apex_to")]


def swapped(edge: Claim, pairs: list[tuple[str, str]]) -> Claim:
    twin = dict(pairs) | {second: first for first, second in pairs}
    return {twin.get(k, k): v[::-1] if isinstance(v, list) else v for k, v in edge.items()}


def reversed_edge(edge: Claim) -> Claim:
    return swapped(edge, SIDES + ENDS)


def cells_of(diagram: Claim) -> list[Claim]:
    cells: list[Claim] = diagram["bodies"] if "bodies" in diagram else diagram["features"]
    return cells


def ring_of(vertex: Claim) -> list[int]:
    ring: list[int] = vertex["features"] if "features" in vertex else vertex["sites"]
    return ring


def relisted(vertex: Claim, places: range) -> Claim:
    """With these entries of its list, counted cyclically."""
    lists = {key: vertex[key] for key in PER_LISTING if key in vertex}
    return vertex | {key: [old[i % len(old)] for i in places] for key, old in lists.items()}


def turned(vertex: Claim, start: int) -> Claim:
    return relisted(vertex, range(start, start + len(ring_of(vertex))))


def shuffled(random: Random, diagram: Claim) -> Claim:
    """The same claim in another order, so that the proof meets another of its flaws first."""
    order = random.sample(range(len(diagram["vertices"])), len(diagram["vertices"]))
    number = {old: new for new, old in enumerate(order)}
    edges = [random.choice([edge, reversed_edge(edge)]) for edge in diagram["edges"]]
    edges = [edge | {end: number.get(edge[end]) for end in ENDS[0]} for edge in edges]
    random.shuffle(edges)
    return diagram | {"vertices": [diagram["vertices"][old] for old in order], "edges": edges}


def contract(random: Random, vertices: list[Claim], edges: list[Claim]) -> None:
    """Drops an edge, and merges its ends at the place of one."""
    bounded = [i for i, e in enumerate(edges) if len({None, e["from"], e["to"]}) == 3]
    if not bounded:
        return
    edge = edges.pop(random.choice(bounded))
    kept, gone = edge["from"], edge["to"]
    parts = []
    for v, cell in ((kept, edge["left"]), (gone, edge["right"])):
        ring = ring_of(vertices[v])
        start = ring.index(cell) if cell in ring else 0
        parts.append(relisted(vertices[v], range(start, start + len(ring) - 1)))
    merged = parts[0] | {k: parts[0][k] + parts[1].get(k, []) for k in PER_LISTING if k in parts[0]}
    vertices[kept] = turned(merged, random.randrange(8))
    del vertices[gone]
    for i, edge in enumerate(edges):
        ends = {end: kept if edge[end] == gone else edge[end] for end in ("from", "to")}
        edges[i] = edge | {end: v and v - (v > gone) for end, v in ends.items()}


def cross(random: Random, _: list[Claim], edges: list[Claim]) -> None:
    """Two edges between the same cells swap their ends, or one is cut in two rays."""
    first = edges.pop(random.randrange(len(edges)))
    halves = [(i, half) for i, edge in enumerate(edges) for half in (edge, reversed_edge(edge))]
    alike = [(i, e) for i, e in halves if all(e[s] == first[s] for s in ("left", "right"))]
    second = first | {"from": None, "to": None}
    if alike:
        i, second = random.choice(alike)
        del edges[i]
    edges += [first | {"to": second["to"]}, second | {"to": first["to"]}]


def subdivide(random: Random, vertices: list[Claim], edges: list[Claim]) -> None:
    """Puts a vertex with two cells on an edge, at the place of a vertex that lists both."""
    i = random.randrange(len(edges))
    for vertex in random.sample(vertices, len(vertices)):
        ring = ring_of(vertex)
        for at, cell in enumerate(ring):
            if {ring[at - 1], cell} == {edges[i]["left"], edges[i]["right"]}:
                edges.append(edges[i] | {"from": len(vertices)})
                edges[i] = edges[i] | {"to": len(vertices)}
                vertices.append(relisted(vertex, range(at - 1, at + 1)))
                return


def change_face(random: Random, _: list[Claim], edges: list[Claim]) -> None:
    """Puts some of the edges of one curve on its other side."""
    cell, share = random.choice(edges)["left"], random.choice([0.3, 0.6, 1])
    for i in range(len(edges)):
        for side in ("left", "right"):
            face = edges[i].get(f"{side}_face")
            if face and edges[i][side] == cell and random.random() < share:
                edges[i] = edges[i] | {f"{side}_face": OTHER_FACE[face]}


def widen(random: Random, vertices: list[Claim], edges: list[Claim], cells: list[Claim]) -> None:
    """Opens an edge into a cell without width: that of the point at its start, if there is one."""
    edge = edges.pop(random.randrange(len(edges)))
    edge = random.choice([edge, reversed_edge(edge)])
    start = {} if edge["from"] is None else vertices[edge["from"]]
    place = [str(start.get(key)) for key in ("x", "y")]
    here = [f for f, cell in enumerate(cells) if [cell.get("x"), cell.get("y")] == place]
    cell = random.choice(here or range(len(cells)))
    for v, after in ((edge["from"], edge["left"]), (edge["to"], edge["right"])):
        if v is not None and after in ring_of(vertices[v]):
            at = ring_of(vertices[v]).index(after)
            vertices[v] = relisted(vertices[v], range(at, at + len(ring_of(vertices[v])) + 1))
            ring_of(vertices[v])[-1] = cell
    for side in ("left", "right"):
        edges.append({key: edge[key] for key in edge if key != f"{side}_face"} | {side: cell})


def squeeze(random: Random, vertices: list[Claim], edges: list[Claim]) -> None:
    """Takes a cell out of a vertex's list, and keeps one of the two edges beside it."""
    if not vertices:
        return
    v = random.randrange(len(vertices))
    vertex = turned(vertices[v], random.randrange(12))
    ring = ring_of(vertex)
    halves = [(i, half) for i, edge in enumerate(edges) for half in (edge, reversed_edge(edge))]
    leaving = [(i, half) for i, half in halves if half["from"] == v]
    beside = [[(i, half) for i, half in leaving if [half[side]] == ring[:1]] for side in SIDES[0]]
    if len(ring) > 2 and all(beside) and beside[0][0][0] != beside[1][0][0]:
        (i, first), (j, second) = beside[0][0], beside[1][0]
        edges[i] = first | {key: second[key] for key in ("left", "left_face") if key in second}
        del edges[j]
        vertices[v] = relisted(vertex, range(1, len(ring)))


def rewired(random: Random, diagram: Claim) -> Claim:
    vertices, edges = list(diagram["vertices"]), list(diagram["edges"])
    changes = [contract, contract, cross, subdivide, change_face, squeeze]
    for _ in range(random.choice([1, 1, 2])):
        if edges and random.random() < 0.2:
            widen(random, vertices, edges, cells_of(diagram))
        elif edges:
            random.choice(changes)(random, vertices, edges)
    return shuffled(random, diagram | {"vertices": vertices, "edges": edges})
