"""Rewrites templates so that each printed line ends with a mark for each piece of template in it.

A mark is a private-use character. polycode's pruning passes over it, and drops it with its line.
"""

import re
from dataclasses import dataclass

FIRST = 0xF0000
MARK = re.compile(f"[{chr(FIRST)}-{chr(FIRST + 0xFFFD)}]")
TAG = re.compile(r'(\{\{(?:"[^"]*"|.)*?\}\}|\{%.*?%\})')
STRING = re.compile(r""""[^"]*"|'[^']*'""")
DECLARATION = re.compile(r"\{% (?:set (\w+) =|for (\w+) in) (.*) %\}")
FLUSH = ' {{ marks }}{% set_global marks = "" %}'


@dataclass(frozen=True)
class Piece:
    """A line, a branch within one, or one side of a conditional expression."""

    template: str
    line: int
    text: str


def blanked(expression: str) -> str:
    return STRING.sub(lambda string: '"' * len(string[0]), expression)


def groups(expression: str) -> list[tuple[int, int]]:
    """Where each outermost pair of brackets opens and closes."""
    found, depth, start = [], 0, 0
    for at, sign in enumerate(blanked(expression)):
        if sign in "([":
            depth, start = depth + 1, start if depth else at
        elif sign in ")]":
            depth -= 1
            found += [] if depth else [(start, at)]
    return found


def outermost(expression: str) -> str:
    """The expression with its strings and the insides of its brackets blanked."""
    text = blanked(expression)
    for start, end in groups(expression):
        text = text[: start + 1] + " " * (end - start - 1) + text[end:]
    return text


class Marker:
    """Marks wait in the variable `marks` for the end of their line. Those in the value of `x` are in `x_marks`."""

    def __init__(self, sources: dict[str, str]) -> None:
        self.pieces: list[Piece] = []
        self.place = ("", 0)
        everything = "".join(sources.values())
        self.variables = {a or b for a, b, _ in DECLARATION.findall(everything)} - {"_"}
        start = "".join(f'{{% set {name}_marks = "" %}}\n' for name in self.variables)
        self.marked = {
            name: ("" if f'include "{name}"' in everything else start)
            + '{% set_global marks = "" %}\n'
            + self.template(name, source)
            for name, source in sources.items()
        }

    def new(self, text: str) -> str:
        self.pieces.append(Piece(*self.place, text.strip()))
        return f'"{chr(FIRST + len(self.pieces) - 1)}"'

    def of(self, expression: str, is_piece: bool) -> str:
        """An expression for the marks in the value of this one."""
        bare = outermost(expression)
        if sides := re.fullmatch("(.*?) if (.*?) else (.*)", bare):
            first, condition, second = (
                expression[slice(*sides.span(i))] for i in (1, 2, 3)
            )
            return (
                f"({self.of(first, True)} if {condition} else {self.of(second, True)})"
            )
        marks = [self.new(expression)] if is_piece and expression != '""' else []
        marks += [self.of(expression[a + 1 : b], False) for a, b in groups(expression)]
        names = re.findall(r"(?<![.\w])\w+", bare)
        marks += [f"{name}_marks" for name in names if name in self.variables]
        return " ~ ".join(marks) or '""'

    def template(self, name: str, source: str) -> str:
        lines, text = source.splitlines(keepends=True), ""
        for index, line in enumerate(lines):
            self.place, bare = (name, index + 1), line.strip()
            if re.fullmatch(r"\{#.*#\}|\{%(?:(?!\{%).)*%\}", bare) or not bare:
                text += self.shadow(bare) + line
            else:
                goes_on = "".join(lines[index + 1 : index + 2]).startswith(
                    ("{%-", "{{-")
                )
                text += self.line(line.rstrip("\n")) + ("" if goes_on else FLUSH) + "\n"
        return text

    def shadow(self, tag: str) -> str:
        """The line that gives a variable's marks to its shadow."""
        found = DECLARATION.fullmatch(tag)
        if not found or found[2] == "_":
            return ""
        is_text = bool(found[1]) and (
            found[3][0] in "\"'" or " ~ " in outermost(found[3])
        )
        return (
            f"{{% set {found[1] or found[2]}_marks = {self.of(found[3], is_text)} %}}\n"
        )

    def line(self, line: str) -> str:
        text, run = "", ""
        for part in [*TAG.split(line), None]:
            if part is not None and not part.startswith("{%"):
                run += part
                continue
            prints = [tag[2:-2].strip("- ") for tag in TAG.findall(run)]
            marks = (
                [self.new(run), *(self.of(one, False) for one in prints)]
                if run.strip()
                else []
            )
            waiting = f"{{% set_global marks = marks ~ {' ~ '.join(marks)} %}}"
            # A brace before a tag would be taken for part of it.
            gap = " " if run.endswith("{") else ""
            text += run + (gap + waiting if marks else "") + (part or "")
            run = ""
        return text
