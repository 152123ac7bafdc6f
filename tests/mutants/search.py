"""Looks for forgeries that catch mutants better than the stored ones do, and stores them."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path
from random import Random

import scenes
from alter import altered, moved
from checks import Check
from rewire import rewired
from runner import BUILD, FORGERIES, PROVED, Claim, Grade
from runner import build, laid_out, stored_paths, try_mutants
from splice import Pool, cell_keys, outline, overlaid

SCENES_PER_ROUND, SPLICES_PER_SCENE, CHANGES_PER_SCENE, MOVES_PER_SCENE = 30, 60, 15, 40


@dataclass
class Family:
    shapes: Sequence[scenes.Shape]
    most: int  # sites
    options: dict[str, str] = field(default_factory=dict)


STRAIGHT = [scenes.point, scenes.point, scenes.segment, scenes.segment, scenes.spoke]
CURVED = [scenes.point, scenes.segment, scenes.spoke, scenes.bent_spoke, scenes.arc, scenes.circle]
FAMILIES = {
    "points": Family([scenes.point], 6),
    "triangles": Family([scenes.point], 6),
    "segments": Family(STRAIGHT, 4),
    "arcs": Family(CURVED, 3),
    "convex": Family(STRAIGHT, 4, {"distance": "convex"}),
    "offset": Family(STRAIGHT, 4, {"distance": "offset"}),
    "compact": Family([scenes.body], 5, {"compact": ""}),
    "compact-convex": Family([scenes.body], 5, {"compact": "", "distance": "convex"}),
    "compact-offset": Family([scenes.body], 4, {"compact": "", "distance": "offset"}),
    "farthest": Family([scenes.body], 4, {"farthest": ""}),
    "farthest-compact": Family([scenes.body], 5, {"farthest": "", "compact": ""}),
    "farthest-convex": Family([scenes.body], 4, {"farthest": "", "distance": "convex"}),
    "farthest-offset": Family([scenes.body], 4, {"farthest": "", "distance": "offset"}),
    "lp": Family([scenes.point], 5, {"distance": "lp:3"}),
    "moscow": Family([scenes.central_point], 5, {"distance": "moscow"}),
    "composed": Family([scenes.central_point], 5, {"distance": "composed"}),
}


def as_triangles(diagram: Claim, scene: str) -> Claim:
    """The dual of a diagram of points."""
    site = [feature["sites"][0] for feature in diagram["features"]]
    rings = [[site[f] for f in vertex["features"]] for vertex in diagram["vertices"]]
    rows = [f"{ring[0]} {b} {c}" for ring in rings for b, c in zip(ring[1:], ring[2:])]
    return {"test_scene": scene, "test_triangles": "\n".join(rows)}


def is_same_diagram(claim: Claim, truth: Claim) -> bool:
    """Under a polygon's distance a file may differ in its spikes, so only cells are compared."""
    if "polygon" not in claim:
        return outline(claim) == outline(truth)
    cells = [{e[side] for e in d["edges"] for side in ("left", "right")} for d in (claim, truth)]
    return cells[0] == cells[1]


class Search:
    def __init__(self, checks: list[Check], seed: int) -> None:
        self.random = Random(seed)
        self.names = {check.number: check.name for check in checks}
        self.names |= {c.number + 1: f"{c.name} [inverted]" for c in checks if c.kind == "guard"}
        stored = [path.read_text() for path in stored_paths()]
        _, catches = try_mutants(stored, self.names, are_apart=False)
        self.grades = {number: catch.grade for number, catch in catches.items()}
        self.tried, self.has_passed_a_forgery = 0, False

    def wanted(self) -> list[int]:
        enough = (Grade.VERDICT, Grade.MESSAGE)  # for a disabled and an inverted check
        return [number for number, grade in self.grades.items() if grade < enough[number % 2]]

    def store(self, folder: str, text: str, verdict: str) -> Path:
        flaw = "true" if verdict == PROVED else verdict.partition(": ")[2]
        words = [word for word in re.findall(r"[\w']+", flaw) if word not in ("a", "an", "the")]
        stem = "-".join(words[:14]).replace("'", "")
        paths = (FORGERIES / folder / f"{stem}{f'-{n}' * (n > 1)}.json" for n in range(1, 999))
        path = next(path for path in paths if not path.exists())
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(laid_out(json.loads(text) | {"test_verdict": verdict}))
        return path

    def try_claims(self, folder: str, claims: list[str]) -> dict[str, str]:
        """Keeps the shortest claim for each better catch. Returns the real verdicts."""
        claims = sorted(dict.fromkeys(claims), key=len)
        self.tried += len(claims)
        verdicts, catches = try_mutants(claims, self.wanted(), are_apart=False)
        better = {n: catch for n, catch in catches.items() if catch.grade > self.grades[n]}
        # A mutant may have spoilt the memory of those that ran after it, so ask again.
        places = {catch.claim for catch in better.values()}
        places |= {i for i, verdict in enumerate(verdicts) if verdict in ("crash", "hang")}
        best = [claims[i] for i in sorted(places)]
        sure, catches = try_mutants(best, better, are_apart=True) if best else ([], {})
        paths: dict[int, Path] = {}
        for number, catch in catches.items():
            if catch.grade > self.grades[number] and not sure[catch.claim].startswith("error"):
                if catch.claim not in paths:
                    paths[catch.claim] = self.store(folder, best[catch.claim], sure[catch.claim])
                self.grades[number] = catch.grade
                if number % 2 == 0:
                    print(f"{catch.grade.name}\t{self.names[number]}\t{paths[catch.claim].name}")
        for claim, verdict in zip(best, sure):
            if verdict in ("crash", "hang"):
                self.raise_alarm(claim, f"the real certifier ends in a {verdict}")
        self.try_exhaustively([c for c, verdict in zip(claims, verdicts) if verdict == PROVED])
        return dict(zip(claims, verdicts))

    def try_exhaustively(self, proved: list[str]) -> None:
        claims = ['{"test_exhaustive": "", ' + c[1:] for c in proved if "test_exhaustive" not in c]
        for claim, verdict in zip(claims, try_mutants(claims, [], are_apart=False)[0]):
            if verdict != PROVED:
                self.raise_alarm(claim, f"only the exhaustive check objects, with {verdict}")

    def raise_alarm(self, claim: str, words: str) -> None:
        path = BUILD / f"alarm-{self.random.randrange(10**6)}.json"
        path.write_text(laid_out(json.loads(claim)))
        print(f"ALARM: {words}: {path}")
        self.has_passed_a_forgery = True

    def requests(self, family: Family) -> list[Claim]:
        """All sets of the sites of a random scene, largest first; then some with a longer site."""
        random = self.random
        count = random.randint(2, family.most) if random.random() < 0.95 else 1
        sites = scenes.random_scene(random, family.shapes, count)
        options = {f"test_{key}": value for key, value in family.options.items()}
        if family.options.get("distance") in ("convex", "offset"):
            options["test_polygon"] = random.choice(scenes.POLYGONS)
        sets = [some for size in range(len(sites), 0, -1) for some in combinations(sites, size)]
        longer = [(scenes.prolonged(some[0]), *some[1:]) for some in sets if len(some) in (2, 3)]
        return [options | {"test_scene": "\n".join(some)} for some in dict.fromkeys(sets + longer)]

    def pools(self, family: Family) -> list[tuple[str, Pool]]:
        """Some keep the sites as they are where they meet, so that no diagram is true."""
        requests = [self.requests(family) for _ in range(SCENES_PER_ROUND)]
        diagrams = iter(build([request for group in requests for request in group]))
        pools = []
        for group in requests:
            built = [(request["test_scene"], next(diagrams)) for request in group]
            taken = {scene: diagram for scene, diagram in built if diagram}
            if not taken:
                continue
            scene, whole = next(iter(taken.items()))
            sites = [taken[site] for site in built[0][0].split("\n") if site in taken]
            if sites and self.random.random() < 0.3:
                if sorted(cell_keys(overlaid(sites))) != sorted(cell_keys(whole)):
                    whole = overlaid(sites)
            pools.append((scene, Pool(self.random, whole, list(taken.values()))))
        return pools

    def try_family(self, name: str, folder: str) -> None:
        random = self.random
        claims: list[str] = []
        wholes: dict[str, Claim] = {}
        for scene, pool in self.pools(FAMILIES[name]):
            forged = [pool.whole] + [pool.forge() for _ in range(SPLICES_PER_SCENE)]
            for _ in range(SPLICES_PER_SCENE // 3):
                forged.append(rewired(random, random.choice([pool.whole, random.choice(forged)])))
            if name == "triangles":
                forged = [as_triangles(diagram, scene) for diagram in forged]
            texts = [json.dumps(claim) for claim in forged]
            wholes |= dict.fromkeys(texts if name != "triangles" else [], pool.whole)
            claims += texts + [json.dumps(c | {"test_exhaustive": ""}) for c in forged[:9]]
            if name != "triangles" and pool.whole["distance"] == "euclidean":
                for _ in range(MOVES_PER_SCENE):
                    claims.append(moved(random, random.choice([pool.whole, random.choice(forged)])))
            with_scene = json.dumps(forged[0] | {"test_scene": scene})
            for _ in range(CHANGES_PER_SCENE):
                start = random.choice([texts[0], texts[0], with_scene, random.choice(texts)])
                claims.append(altered(random, start))
        verdicts = self.try_claims(folder, claims)
        for text, whole in wholes.items():
            if verdicts[text] == PROVED and not is_same_diagram(json.loads(text), whole):
                self.raise_alarm(text, "a diagram is proved that is not the true one")

    def try_altering(self, folder: str, paths: list[Path]) -> None:
        texts = [json.dumps(json.loads(path.read_text())) for path in paths]
        count = SCENES_PER_ROUND * SPLICES_PER_SCENE
        changed = [altered(self.random, self.random.choice(texts)) for _ in range(count)]
        self.try_claims(folder, texts + changed)
