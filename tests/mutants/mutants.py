"""Mutation testing of the certifier: see docs/mutation.md. Run it through "make mutants"."""

import argparse
import json
import re
import sys
from collections import Counter
from pathlib import Path

from checks import Check
from runner import HERE, TOP, Catch, Grade, prepare, stored_paths, try_mutants
from search import FAMILIES, Search

OPEN = "open"
# By the first letter of a row's label. Any other says that the check is implied.
KINDS_OF_ROW = {"R": "out of any file's reach", "U": "no forgery known"}


def read_excuses(faults: list[str]) -> dict[str, str]:
    """For each check that is listed, its heading: "open", or a page and the label of a reason."""
    excuses: dict[str, str] = {}
    for path in sorted((HERE / "excuses").glob("*.txt")):
        heading = ""
        for line in path.read_text().splitlines():
            if line.startswith("["):
                heading = line.strip("[]")
                page, _, label = heading.partition(" ")
                docs = TOP / "docs" / page
                if heading != OPEN and not (docs.exists() and f"| {label} |" in docs.read_text()):
                    faults.append(f"{path.name}: docs/{page} has no row {label}")
            elif line and not line.startswith("#"):
                excuses[line] = heading
    return excuses


def numbers_of(checks: list[Check]) -> list[int]:
    return [c.number for c in checks] + [c.number + 1 for c in checks if c.kind == "guard"]


def standing(grade: Grade, excuse: str | None) -> str:
    if grade == Grade.VERDICT:
        return "change a verdict"
    if grade == Grade.CRASH:
        return "crash or hang"
    how = "change a message" if grade == Grade.MESSAGE else "survive"
    if not excuse or excuse == OPEN:
        return f"{how}: {'no forgery known' if excuse else 'NOT LISTED'}"
    return f"{how}: {KINDS_OF_ROW.get(excuse.split()[-1][0], 'implied')}"


def report(checks: list[Check], catches: dict[int, Catch], excuses: dict[str, str]) -> list[str]:
    """Prints the counts, and returns what is wrong."""
    faults: list[str] = []
    disabled: Counter[str] = Counter()
    inverted: Counter[str] = Counter()
    for check in checks:
        grade, excuse = catches[check.number].grade, excuses.get(check.name)
        disabled[standing(grade, excuse)] += 1
        if grade == Grade.VERDICT and excuse:
            faults.append(f"listed, but changes a verdict: {check.name}")
        elif grade == Grade.SURVIVES and excuse in (None, OPEN):
            faults.append(f"survives: {check.name}")
        elif grade == Grade.MESSAGE and not excuse:
            faults.append(f"only changes a message: {check.name}")
        if check.kind == "guard":
            is_caught = catches[check.number + 1].grade != Grade.SURVIVES
            inverted["are caught" if is_caught else "survive"] += 1
            if not is_caught and excuse in (None, OPEN):
                faults.append(f"survives inversion: {check.name}")
    for title, counts in (("disabled", disabled), ("inverted", inverted)):
        print(f"{counts.total()} checks {title}")
        for words, count in counts.most_common():
            print(f"{count:6} {words}")
    return faults


def campaign(checks: list[Check], all_names: set[str], is_verbose: bool) -> list[str]:
    faults: list[str] = []
    excuses = read_excuses(faults)
    faults += [f"listed, but there is no such check: {n}" for n in excuses if n not in all_names]
    paths = stored_paths()
    claims = [path.read_text() for path in paths]
    verdicts, catches = try_mutants(claims, numbers_of(checks), are_apart=True)
    for path, claim, verdict in zip(paths, claims, verdicts):
        if json.loads(claim)["test_verdict"] != verdict:
            faults.append(f"{path} gets another verdict: {verdict}")
    for check in checks if is_verbose else []:
        catch = catches[check.number]
        path = Path(*paths[catch.claim].parts[-2:]) if catch.grade else Path("-")
        print(f"{standing(catch.grade, excuses.get(check.name))}\t{check.name}\t{path}")
    print(f"{len(paths)} claims")
    return faults + report(checks, catches, excuses)


def prune(checks: list[Check], folders: list[str]) -> None:
    """Deletes the claims that shorter ones make needless, unless they have a note."""
    paths = stored_paths()
    claims = [path.read_text() for path in paths]
    is_fixed = [p.parent.name not in folders or "test_note" in c for p, c in zip(paths, claims)]
    order = sorted(range(len(paths)), key=lambda i: not is_fixed[i])
    _, catches = try_mutants([claims[i] for i in order], numbers_of(checks), are_apart=True)
    needed = {order[i] for c in catches.values() for i in (c.claim, c.first_crash) if i >= 0}
    for i, path in enumerate(paths):
        if not is_fixed[i] and i not in needed:
            path.unlink()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="a pattern for the names of the checks")
    parser.add_argument("--list", action="store_true", help="show what catches each check")
    parser.add_argument("--search", nargs="*", choices=FAMILIES, help="forge from random scenes")
    parser.add_argument("--alter", nargs="+", type=Path, default=[], help="forge from these claims")
    parser.add_argument("--into", help="the folder for the forgeries, if not their family's")
    parser.add_argument("--rounds", type=int, default=5, help="for each family, or for the claims")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--prune", nargs="+", help="delete needless claims from these folders")
    options = parser.parse_args()
    checks = prepare()
    if options.prune:
        prune(checks, options.prune)
        return 0
    chosen = [check for check in checks if re.search(options.only, check.name)]
    if options.search is not None or options.alter:
        search = Search(chosen, options.seed)
        for _ in range(options.rounds):
            for family in FAMILIES if options.search == [] else options.search or []:
                search.try_family(family, options.into or family)
            if options.alter:
                search.try_altering(options.into or "altered", options.alter)
        print(f"{search.tried} claims tried")
        return int(search.has_passed_a_forgery)
    faults = campaign(chosen, {check.name for check in checks}, options.list)
    sys.stdout.flush()
    for fault in faults:
        print(fault, file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
