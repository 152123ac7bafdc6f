"""Looks for forgeries that catch mutants better than the stored ones do, and stores them."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path
from random import Random

import scenes
from alter import altered
from checks import Check
from runner import BUILD, FORGERIES, PROVED, Claim, Grade
from runner import build, laid_out, stored_paths, try_mutants
from splice import Pool

SCENES_PER_ROUND, SPLICES_PER_SCENE, CHANGES_PER_SCENE = 30, 60, 30


@dataclass
class Family:
    shapes: Sequence[scenes.Shape]
    most: int  # sites
    options: dict[str, str] = field(default_factory=dict)


STRAIGHT = [scenes.point, scenes.segment]
CURVED = [scenes.point, scenes.segment, scenes.arc, scenes.arc, scenes.circle]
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
        stem = "-".join(words[:9]).replace("'", "")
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
        return dict(zip(claims, verdicts))

    def raise_alarm(self, claim: str, words: str) -> None:
        path = BUILD / f"alarm-{self.random.randrange(10**6)}.json"
        path.write_text(laid_out(json.loads(claim)))
        print(f"ALARM: {words}: {path}")
        self.has_passed_a_forgery = True

    def pools(self, family: Family) -> list[tuple[str, Pool]]:
        """Random scenes, each with the diagrams of all sets of its sites."""
        requests: list[list[Claim]] = []
        for _ in range(SCENES_PER_ROUND):
            count = self.random.randint(2, family.most) if self.random.random() < 0.95 else 1
            sites = scenes.random_scene(self.random, family.shapes, count)
            options = {f"test_{key}": value for key, value in family.options.items()}
            if family.options.get("distance") in ("convex", "offset"):
                options["test_polygon"] = self.random.choice(scenes.POLYGONS)
            sets = [s for size in range(len(sites), 0, -1) for s in combinations(sites, size)]
            requests.append([options | {"test_scene": "\n".join(some)} for some in sets])
        diagrams = iter(build([request for group in requests for request in group]))
        pools = []
        for group in requests:
            built = [(request["test_scene"], next(diagrams)) for request in group]
            taken = [(scene, diagram) for scene, diagram in built if diagram]
            if taken:
                pools.append((taken[0][0], Pool(taken[0][1], [d for _, d in taken[1:]])))
        return pools

    def try_family(self, name: str) -> None:
        random = self.random
        claims: list[str] = []
        spliced: dict[str, Pool] = {}
        for scene, pool in self.pools(FAMILIES[name]):
            forged = [pool.whole] + [pool.forge(random) for _ in range(SPLICES_PER_SCENE)]
            if name == "triangles":
                forged = [as_triangles(diagram, scene) for diagram in forged]
            texts = [json.dumps(claim) for claim in forged]
            spliced |= dict.fromkeys(texts if name != "triangles" else [], pool)
            claims += texts + [json.dumps(c | {"test_exhaustive": ""}) for c in forged[:6]]
            with_scene = json.dumps(forged[0] | {"test_scene": scene})
            for _ in range(CHANGES_PER_SCENE):
                start = random.choice([texts[0], texts[0], with_scene, random.choice(texts)])
                claims.append(altered(random, start))
        verdicts = self.try_claims(name, claims)
        for text, pool in spliced.items():
            if verdicts[text] == PROVED and not pool.is_true(json.loads(text)):
                self.raise_alarm(text, "a diagram is proved that is not the true one")

    def try_altering(self, folder: str, paths: list[Path]) -> None:
        texts = [json.dumps(json.loads(path.read_text())) for path in paths]
        count = SCENES_PER_ROUND * SPLICES_PER_SCENE
        changed = [altered(self.random, self.random.choice(texts)) for _ in range(count)]
        self.try_claims(folder, texts + changed)
