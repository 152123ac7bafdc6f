"""Small random changes to any claim, made without knowing its format."""

import json
import re
from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import Any

from rewire import cells_of, shuffled
from runner import Claim

FAR_OUT_OF_RANGE = 100_000_000
FAR_AWAY = 10**15
FIXED = ("format", "version", "type", "distance", "test_verdict")
OPPOSITES = {"cw": "ccw", "ccw": "cw", "front": "back", "back": "front"}
NUMBER = re.compile(r"-?\d+(\.\d+)?(/\d+)?")
Slot = tuple[Any, Any]  # a list or an object, and a place in it


def slots(holder: Any) -> Iterator[Slot]:
    for place in list(holder) if isinstance(holder, dict) else range(len(holder)):
        if place not in FIXED:
            yield holder, place
            if isinstance(holder[place], (dict, list)):
                yield from slots(holder[place])


def altered_text(random: Random, text: str) -> str:
    """A word, an exact number, or lines of WKT or of triangles."""
    if text in OPPOSITES:
        return OPPOSITES[text]
    if NUMBER.fullmatch(text):
        value = Fraction(text)
        near = [value + 1, value - 1, value + Fraction(1, 2), value + Fraction(1, 10**20)]
        return str(random.choice([*near, -value, 0, random.randrange(5), "sqrt(2)"]))
    numbers = list(NUMBER.finditer(text))
    if not numbers or random.random() < 0.3:
        return "\n".join(altered_list(random, text.split("\n")))
    chosen = random.choice(numbers)
    new = random.choice([round(Fraction(chosen[0])) + random.choice([-1, 1]), random.randrange(5)])
    return f"{text[: chosen.start()]}{new}{text[chosen.end() :]}"


def altered_list(random: Random, items: list[Any]) -> list[Any]:
    if not items:
        return [0]
    i, j = random.randrange(len(items)), random.randrange(len(items))
    swapped = list(items)
    swapped[i], swapped[j] = items[j], items[i]
    dropped, repeated = items[:i] + items[i + 1 :], [*items[:j], items[i], *items[j:]]
    choices = [dropped, items[:-1], repeated, [*items, items[i]], swapped, items[::-1]]
    if isinstance(items[0], int):
        choices.append([*items[:j], random.randrange(max(items[0], 6)), *items[j:]])
    return random.choice([*choices, items[i:] + items[:i]])


def altered_value(random: Random, value: Any, place: Any) -> Any:
    if isinstance(value, bool):
        return not value
    if isinstance(value, str):
        return altered_text(random, value)
    if isinstance(value, list):
        return altered_list(random, value)
    if isinstance(value, float) or (place in ("x", "y", "radius") and value is not None):
        return random.choice([value + 1, value * (1 + 3e-12), -value, 0, 1e-30, -1e-30])
    if isinstance(value, dict):
        gone = random.choice([*value, None])
        return {key: member for key, member in value.items() if key != gone}
    near = [] if value is None else [value + 1, abs(value - 1), value + 2, None]
    return random.choice([*near, random.randrange(4), random.randrange(9), FAR_OUT_OF_RANGE])


def moved(random: Random, diagram: Claim) -> str:
    """The same topology for a scene in which some points have moved. All is first taken so far
    from the origin that the written circles stay within their bound."""
    claim: Claim = json.loads(json.dumps(shuffled(random, diagram)))
    places: list[Slot] = []
    for cell in cells_of(claim):
        places += [(corner, (0, 1)) for corner in cell.get("corners", [])]
        places += [(cell, ("x", "y"))] if "x" in cell else []
    for holder, keys in random.sample(places, min(len(places), random.choice([0, 1, 1, 1, 2, 3]))):
        for key in keys:
            if NUMBER.fullmatch(holder[key]):
                holder[key] = str(Fraction(holder[key]) + random.randint(-3, 3))
        if "squared_radius" in holder and "from" not in holder:
            holder["squared_radius"] = random.choice([holder["squared_radius"], "1", "4", "25"])
    for holder, (x, _) in places:
        whole = NUMBER.match(holder[x])
        rest = holder[x][whole.end() :] if whole else "+" * (holder[x][0] != "-") + holder[x]
        holder[x] = f"{Fraction(whole[0] if whole else 0) + FAR_AWAY}{rest}"
    for vertex in claim["vertices"]:
        vertex["x"] = FAR_AWAY
    return json.dumps(claim)


def altered(random: Random, text: str) -> str:
    """One to three changes. A member may also spread to an element that lacks it."""
    claim: Claim = json.loads(text)
    found = list(slots(claim))
    texts = [(claim, key) for key in claim if key.startswith("test_") and key not in FIXED]
    for _ in range(random.choice([1, 1, 1, 2, 2, 3])):
        holder, place = random.choice(texts if texts and random.random() < 0.25 else found)
        other, _ = random.choice(found)
        if isinstance(holder, dict) and isinstance(other, dict) and random.random() < 0.15:
            if holder is not claim and not isinstance(holder[place], dict):
                other[place] = json.loads(json.dumps(holder[place]))
        else:
            holder[place] = altered_value(random, holder[place], place)
    return json.dumps(claim)
