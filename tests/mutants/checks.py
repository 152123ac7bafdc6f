"""Finds the checks of certify/, and writes a copy in which each can be switched at run time.

docs/mutation.md says what counts as a check. Every objection gets at least one.
"""

import re
import zlib
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from syntax import Function, Source, Statement, functions_of

OBJECTIONS = ("VC_OBJECT", "VC_OBJECT_AT")
SIGN_TESTS = ("is_positive", "is_zero")
Place = tuple[Source, int]


@dataclass
class Check:
    kind: str  # "guard", "tie", "call", or in a template "answer" or "level"
    function: Function
    part: range  # what the hook encloses
    passing: int  # the value that the part takes when the check is disabled
    name: str

    @property
    def number(self) -> int:
        """That of the mutant that disables it. A guard is inverted by the next."""
        return zlib.crc32(self.name.encode()) & ~1


class Finder:
    def __init__(self, sources: list[Source]) -> None:
        self.functions = [function for source in sources for function in functions_of(source)]
        self.by_name: dict[str, list[Function]] = defaultdict(list)
        for function in self.functions:
            self.by_name[function.name].append(function)
        self.uses: dict[Function, list[tuple[Function, int]]] = defaultdict(list)
        for function in self.functions:
            words = function.source.words
            for at in function.body.part:
                used = self.resolve(function, words[at])
                if used and words[at - 1] not in (".", "->"):
                    self.uses[used].append((function, at))
        # The enumerators that stand for a flaw: each is the index of its words in a table.
        self.flaws = {name for s in sources for name in re.findall(r'\[(VC_\w+)\] = "', s.text)}
        self.wrappers: set[Function] = set()  # these do nothing but object
        while more := {f for f in self.functions if self.only_objects(f)} - self.wrappers:
            self.wrappers |= more
        self.asked: dict[Place, bool] = {}  # for a call in a guard, the answer that passes
        self.checks: list[Check] = []

    def resolve(self, user: Function, name: str | None) -> Function | None:
        named = self.by_name.get(name or "", [])
        own = [f for f in named if f.source is user.source]
        shared = [f for f in named if f.name.startswith("vc_")]
        return next(iter(own + shared), None)

    def is_objection(self, function: Function, part: range) -> bool:
        name = function.source.callee(function.source.bare(part))
        return name in OBJECTIONS or self.resolve(function, name) in self.wrappers

    def only_objects(self, function: Function) -> bool:
        results = [s.part for s in function.body.walk() if s.kind == "return"]
        return bool(results) and all(self.is_objection(function, part) for part in results)

    def refuses(self, function: Function, statement: Statement) -> bool:
        """Whether it ends by giving an objection, or the words of a flaw."""
        source, last = function.source, statement.last()
        if last.kind not in ("return", "plain") or not last.part:
            return False
        *target, value = source.split(last.part, "=")
        if len(value) == 1 and source.words[value.start].startswith('"'):
            return source.quote(target[0]) == "flaw" if target else function.name.endswith("flaw")
        return self.is_objection(function, value) or source.quote(value) in self.flaws

    def lets_pass(self, function: Function, statement: Statement) -> bool:
        last = statement.last()
        if last.kind not in ("return", "plain") or not last.part:
            return False
        first = function.source.words[last.part.start]
        return first in ("VC_DONE", "continue") or (first, last.kind) == ("vc_pick", "return")

    def parts(self, function: Function, part: range, passing: bool) -> list[Check]:
        """The conditions that can each fail a guard alone, and their ties."""
        source = function.source
        part = source.bare(part)
        if choice := source.choice(part):
            return [c for branch in choice[1:] for c in self.parts(function, branch, passing)]
        whole = Check("guard", function, part, passing, source.quote(part))
        for operator in ("||", "&&"):
            if len(terms := source.split(part, operator)) == 1:
                continue
            found = [self.parts(function, term, passing) for term in terms]
            if (operator == "&&") == passing:
                return [check for checks in found for check in checks]
            return [whole, *(check for checks in found for check in if_several(checks))]
        if len(sides := source.split(part, "<", "<=", ">", ">=", "==", "!=")) > 1:
            step = {(">", True): 1, ("<=", False): 1, ("<", True): -1, (">=", False): -1}.get(
                (source.words[sides[0].stop], passing)
            )
            if step and source.quote(sides[1]) == "0":
                return [whole, Check("tie", function, sides[0], step, whole.name + " [tie]")]
        elif source.words[part.start] == "!":
            return self.parts(function, part[1:], not passing)
        elif source.callee(part):
            self.asked[source, part.start] = passing
        elif whole.name in ("true", "false"):
            return []
        elif len(part) == 1:
            return self.values_of(function, whole.name, passing) or [whole]
        return [whole]

    def values_of(self, function: Function, variable: str, passing: bool) -> list[Check]:
        """The parts of what is assigned to a Boolean variable that only one guard reads."""
        source, words = function.source, function.source.words
        uses = [at for at in function.body.part if words[at] == variable]
        writes = [at for at in uses if words[at + 1] == "="]
        if not writes or len(uses) != len(writes) + 1 or words[writes[0] - 1] != "bool":
            return []
        end = function.body.part.stop
        values = [source.split(range(at + 2, end), ";", ",")[0] for at in writes]
        return [check for value in values for check in self.parts(function, value, passing)]

    def add_call(self, function: Function, at: int) -> None:
        source = function.source
        part = range(at, source.closer[at + 1] + 1)
        self.checks.append(Check("call", function, part, 0, f"{source.words[at]}()"))

    def search_block(self, function: Function, block: Statement) -> None:
        """Before an objection that has no if of its own, the guards are the ways out."""
        last = block.inner[-1]
        if last.kind == "block" or not self.refuses(function, last):
            return
        for statement in block.inner[:-1]:
            if self.is_way_out(function, statement):
                for step in statement.walk():
                    if self.is_way_out(function, step):
                        self.checks += self.parts(function, step.part, True)

    def is_way_out(self, function: Function, statement: Statement) -> bool:
        if statement.kind != "if":
            return False
        then = statement.inner[0].last()
        return self.lets_pass(function, then) or self.is_way_out(function, then)

    def search_if(self, function: Function, statement: Statement) -> None:
        source, then = function.source, statement.inner[0]
        is_negated = source.words[statement.part.start] == "!"
        asked = self.resolve(function, source.callee(statement.part[is_negated:]))
        tail = function.body.inner[-2:]
        precedes_objection = tail[0] is statement and self.refuses(function, tail[-1])
        if precedes_objection and self.refuses(function, then):
            for objection in (then.last(), tail[1]):  # the if only chooses between two
                self.add_call(function, objection.part.start)
        elif self.refuses(function, then):
            if not any(self.lets_pass(function, s) for s in then.walk()):
                self.checks += self.parts(function, statement.part, False)
        elif len(statement.inner) > 1 and self.refuses(function, statement.inner[1]):
            self.checks += self.parts(function, statement.part, True)
        elif asked and asked.result == "bool" and then.part:  # a shortcut past a check
            first = source.words[then.part.start]
            if first == ("VC_REQUIRE" if is_negated else "VC_DONE"):
                self.checks += self.parts(function, statement.part, not is_negated)

    def search_function(self, function: Function) -> None:
        source = function.source
        for statement in function.body.walk():
            if statement.kind == "block" and statement.inner:
                self.search_block(function, statement)
            elif statement.kind == "if":
                self.search_if(function, statement)
            elif statement.kind in ("return", "plain"):
                choice = source.choice(source.split(statement.part, "=")[-1])
                for branch, passing in zip(choice[1:] if choice else (), (False, True)):
                    if choice and self.is_objection(function, branch):
                        self.checks += self.parts(function, choice[0], passing)

    def search_template(self, function: Function) -> None:
        """Which answer to a test of a sign lets a claim pass is not known, so both are forced."""
        source, words = function.source, function.source.words
        for at in function.body.part:
            if words[at] in SIGN_TESTS and words[at + 2] == "(":
                part = range(at - 2, source.closer[at + 2] + 1)
                name = re.sub(r"STAGED\((\w+)\)", r"\1", source.quote(part))
                self.checks.append(Check("answer", function, part, 1, f"{name} [always]"))
                self.checks.append(Check("answer", function, part, 0, f"{name} [never]"))
                if words[at] == "is_positive":
                    self.checks.append(Check("level", function, part, 1, f"{name} [tie]"))
            elif words[at] == "(" and words[source.closer[at] - 1] in self.flaws:
                part = source.split(range(at + 1, source.closer[at]), ",")[0]  # what averts it
                self.checks.append(Check("answer", function, part, 1, source.quote(part)))

    def search_predicate(self, function: Function, passing: bool) -> None:
        found: list[Check] = []
        for statement in function.body.walk():
            if statement.kind == "return":
                found += self.parts(function, statement.part, passing)
            elif statement.kind == "if" and statement.inner[0].last().kind == "return":
                answer = function.source.quote(statement.inner[0].last().part)
                if answer == str(not passing).lower():
                    found += self.parts(function, statement.part, False)
                elif answer == str(passing).lower():
                    found += if_several(self.parts(function, statement.part, True))
        self.checks += if_several(found)

    def search_predicates(self) -> None:
        """Enters each Boolean function that its own folder asks only in guards, and always for
        the same answer."""
        waiting = [function for function in self.functions if function.result == "bool"]
        while True:
            for function in waiting:
                folder = Path(function.source.name).parent
                uses = [(user.source, at) for user, at in self.uses[function]]
                own = [use for use in uses if Path(use[0].name).parent == folder]
                answers = {self.asked.get(use) for use in own or uses}
                if answers in ({True}, {False}):
                    break
            else:
                return
            waiting.remove(function)
            self.search_predicate(function, True in answers)

    def search_calls(self) -> None:
        """A function that can object may be called in several places; each must be needed."""
        objecting = {check.function for check in self.checks if check.function.result != "bool"}
        while more := {user for f in objecting for user, _ in self.uses[f]} - objecting:
            objecting |= more
        for function in self.functions:
            calls = [(u, at) for u, at in self.uses[function] if u.source.words[at + 1] == "("]
            if function in objecting and function.result == "vc_outcome" and len(calls) > 1:
                for user, at in calls:
                    self.add_call(user, at)

    def cover_objections(self, function: Function) -> None:
        """If no guard was understood, the function's objections themselves are the checks."""
        if any(check.function is function for check in self.checks):
            return
        source = function.source
        for at in function.body.part:
            if source.words[at + 1] == "(":
                if self.is_objection(function, range(at, source.closer[at + 1] + 1)):
                    self.add_call(function, at)


def if_several(checks: list[Check]) -> list[Check]:
    """A lone guard says no more than what encloses it; its tie does."""
    guards = sum(check.kind == "guard" for check in checks)
    return checks if guards > 1 else [check for check in checks if check.kind != "guard"]


def find_checks(sources: list[Source]) -> list[Check]:
    """In the order of the text, and named by file, function and wording."""
    finder = Finder(sources)
    for function in finder.functions:
        if function not in finder.wrappers:
            finder.search_function(function)
            finder.search_template(function)
            finder.cover_objections(function)
    finder.search_predicates()
    finder.search_calls()
    placed = {
        (c.function.source.name, c.part.start, -c.part.stop, c.kind, c.passing): c
        for c in finder.checks
    }
    checks = [placed[place] for place in sorted(placed)]
    seen: Counter[str] = Counter()
    for check in checks:
        name = f"{check.function.source.name} {check.function.name}: {check.name}"
        seen[name] += 1
        check.name = name if seen[name] == 1 else f"{name} #{seen[name]}"
    if len({check.number for check in checks} - {0}) != len(checks):
        raise SystemExit("two checks have the same number: reword one")
    return checks


def with_hooks(source: Source, checks: list[Check]) -> str:
    before: dict[int, str] = defaultdict(str)
    after: dict[int, str] = defaultdict(str)
    for check in checks:
        if check.function.source is source:
            hook = f"MUTANT_{check.kind.upper()}({check.number}U, {int(check.passing)}, ("
            before[source.spans[check.part[0]][0]] += hook
            if check.kind == "level":  # the test and its number become two arguments
                after[source.spans[check.part[3]][1]] += "), ("
            after[source.spans[check.part[-1]][1]] += "))"
    cuts = sorted({0, *before, *after})
    pieces = zip(cuts, [*cuts[1:], len(source.text)])
    return "".join(after[start] + before[start] + source.text[start:end] for start, end in pieces)


def copy_certifier(original: Path, copy: Path) -> list[Check]:
    """Leaves the files of the copy alone that are right already, so that make can skip them."""
    paths = sorted(path for path in original.rglob("*") if path.suffix in (".c", ".h", ".inc"))
    sources = [Source(str(path.relative_to(original)), path.read_text()) for path in paths]
    checks = find_checks(sources)
    texts = {copy / source.name: with_hooks(source, checks) for source in sources}
    for path in {*copy.rglob("*.[ch]"), *copy.rglob("*.inc")} - set(texts):
        path.unlink()
    for path, text in texts.items():
        if not path.exists() or path.read_text() != text:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
    return checks
