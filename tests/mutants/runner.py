"""Builds runner.c with the rewritten certifier, and puts claims to it."""

import json
import os
import subprocess
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path
from typing import Any

from checks import Check, copy_certifier

HERE = Path(__file__).resolve().parent
TOP = HERE.parent.parent
FORGERIES = HERE / "forgeries"
BUILD = Path("build-mutants")
PROVED = "proved"

Claim = dict[str, Any]


class Grade(IntEnum):
    """How well a mutant is caught."""

    SURVIVES = 0
    MESSAGE = 1  # the claim is still refuted, in other words
    CRASH = 2  # or a hang
    VERDICT = 3  # a false claim is passed, or a true one is not


@dataclass
class Catch:
    grade: Grade = Grade.SURVIVES
    claim: int = -1  # the first that gives that grade
    first_crash: int = -1  # a verdict may rest on stray memory, so this claim is worth keeping too


def prepare() -> list[Check]:
    checks = copy_certifier(TOP / "certify", BUILD / "certify")
    make = [os.environ.get("MAKE", "make"), "-rs", "-f", str(HERE / "runner.mk")]
    jobs = [] if "-j" in os.environ.get("MAKEFLAGS", "") else [f"-j{os.cpu_count() or 1}"]
    subprocess.run([*make, *jobs, f"MUTANTS_DIR={BUILD}"], check=True, close_fds=False)
    return checks


def run(arguments: list[str], lines: Iterable[str]) -> str:
    with open(BUILD / "claims", "w+") as claims:
        claims.writelines(line.replace("\n", " ") + "\n" for line in lines)
        claims.seek(0)
        with open(BUILD / "verdicts", "w+") as out, open(BUILD / "errors", "w") as errors:
            command = [str(BUILD / "runner"), *arguments]
            subprocess.run(command, stdin=claims, stdout=out, stderr=errors, check=True)
            out.seek(0)
            return out.read()


def build(requests: Sequence[Claim]) -> list[Claim | None]:
    """The true diagram of each request's scene, where the library takes that scene."""
    texts = run(["build"], map(json.dumps, requests)).split("\f")[:-1]
    return [json.loads(text) if text else None for text in texts]


def try_mutants(
    claims: Sequence[str], numbers: Iterable[int], are_apart: bool
) -> tuple[list[str], dict[int, Catch]]:
    """The real certifier's verdict on each claim, and the best catch of each mutant."""
    catches = {number: Catch() for number in sorted(numbers)}
    verdicts = [""] * len(claims)
    output = run(["apart" if are_apart else "together", *map(str, catches)], claims)
    for line in output.splitlines():
        if not line[:1].isdigit():  # FLINT says this before it aborts a mutant
            continue
        place, mutant, verdict = line.split("\t", 2)
        claim, number = int(place), int(mutant)
        if number == 0:
            verdicts[claim] = verdict
            continue
        if verdict in ("crash", "hang"):
            grade = Grade.CRASH
        else:
            grade = Grade.VERDICT if PROVED in (verdict, verdicts[claim]) else Grade.MESSAGE
        catch = catches[number]
        if grade == Grade.CRASH and catch.first_crash < 0:
            catch.first_crash = claim
        if grade > catch.grade:
            catch.grade, catch.claim = grade, claim
    return verdicts, catches


def stored_paths() -> list[Path]:
    return sorted(FORGERIES.glob("*/*.json"), key=lambda path: (path.stat().st_size, path))


def laid_out(claim: Claim) -> str:
    """The keys of the test first, and one element to a line."""
    members = []
    for key in sorted(claim, key=lambda key: (key != "test_verdict", not key.startswith("test_"))):
        value = claim[key]
        if isinstance(value, list) and value and isinstance(value[0], dict):
            members.append(f'"{key}": [\n' + ",\n".join(map(json.dumps, value)) + "\n]")
        else:
            members.append(f'"{key}": {json.dumps(value)}')
    return "{" + ",\n".join(members) + "}\n"
