"""Just enough of C's grammar to find functions, statements and the parts of a condition."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

TOKEN = re.compile(
    r"""/\*.*?\*/ | ^[ \t]*\#(?:\\\n|[^\n])*
      | ( "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*' | \w+ | && | \|\| | -> | << | >> | \+\+ | --
        | [-+*/%&|^<>=!]= | \S )""",
    re.DOTALL | re.MULTILINE | re.VERBOSE,
)


class Source:
    """A file as tokens, less its comments and directives. A range always counts tokens."""

    def __init__(self, name: str, text: str) -> None:
        self.name, self.text = name, text
        found = [match for match in TOKEN.finditer(text) if match[1]]
        self.words = [match[1] for match in found]
        self.spans = [match.span() for match in found]
        self.closer: dict[int, int] = {}
        opened: list[int] = []
        for at, word in enumerate(self.words):
            if word in ("(", "[", "{"):
                opened.append(at)
            elif word in (")", "]", "}"):
                self.closer[opened.pop()] = at

    def quote(self, part: range) -> str:
        return " ".join(self.text[self.spans[part[0]][0] : self.spans[part[-1]][1]].split())

    def outermost(self, part: range) -> Iterator[int]:
        """The tokens that are in no brackets; an opening bracket stands for its pair."""
        at = part.start
        while at < part.stop:
            yield at
            at = self.closer.get(at, at) + 1

    def split(self, part: range, *operators: str) -> list[range]:
        cuts = [at for at in self.outermost(part) if self.words[at] in operators]
        return [range(a + 1, b) for a, b in zip([part.start - 1, *cuts], [*cuts, part.stop])]

    def bare(self, part: range) -> range:
        """Without the parentheses around all of it."""
        while part and self.words[part.start] == "(" and self.closer[part.start] == part[-1]:
            part = part[1:-1]
        return part

    def choice(self, part: range) -> tuple[range, range, range] | None:
        """The three parts of a conditional expression."""
        marks = [at for at in self.outermost(part) if self.words[at] in ("?", ":")]
        depth = 0
        for at in marks:
            depth += 1 if self.words[at] == "?" else -1
            if depth == 0:
                ask = marks[0]
                return range(part.start, ask), range(ask + 1, at), range(at + 1, part.stop)
        return None

    def callee(self, part: range) -> str | None:
        """The function, if the whole part is one call."""
        is_call = len(part) > 2 and self.words[part[1]] == "(" and self.closer[part[1]] == part[-1]
        return self.words[part.start] if is_call else None


@dataclass
class Statement:
    kind: str  # "block", "if", "loop", "return" or "plain"
    part: range  # the condition of an if, or the expression of a return or a plain statement
    inner: list["Statement"] = field(default_factory=list)

    def walk(self) -> Iterator["Statement"]:
        yield self
        for statement in self.inner:
            yield from statement.walk()

    def last(self) -> "Statement":
        return self.inner[-1].last() if self.kind == "block" and self.inner else self


def parse_statement(source: Source, at: int) -> tuple[Statement, int]:
    """The statement that starts at a token, and the token after it."""
    words = source.words
    if words[at] == "{":
        block, end = Statement("block", range(at, source.closer[at])), at + 1
        while end < block.part.stop:
            statement, end = parse_statement(source, end)
            block.inner.append(statement)
        return block, end + 1
    if words[at] in ("if", "for", "while", "switch"):
        head = range(at + 2, source.closer[at + 1])
        body, end = parse_statement(source, head.stop + 1)
        statement = Statement("if" if words[at] == "if" else "loop", head, [body])
        if words[at] == "if" and words[end] == "else":
            body, end = parse_statement(source, end + 1)
            statement.inner.append(body)
        return statement, end
    if words[at] == "do":
        return parse_statement(source, at + 1)
    if words[at] in ("case", "default"):
        return parse_statement(source, words.index(":", at) + 1)
    end = next(i for i in source.outermost(range(at, len(words))) if words[i] == ";")
    if words[at] == "return":
        return Statement("return", range(at + 1, end)), end + 1
    return Statement("plain", range(at, end)), end + 1


@dataclass(eq=False)
class Function:
    source: Source
    name: str
    result: str  # the last token of its type
    body: Statement


def functions_of(source: Source) -> Iterator[Function]:
    """Those of a template are named as in STAGED(name)."""
    words = source.words
    for at in source.outermost(range(len(words))):
        if words[at] == "(" and words[source.closer[at] + 1 : source.closer[at] + 2] == ["{"]:
            body, _ = parse_statement(source, source.closer[at] + 1)
            name, result = (at - 2, at - 5) if words[at - 1] == ")" else (at - 1, at - 2)
            yield Function(source, words[name], words[result], body)
