"""TOML as people type it, to plain tables."""

import re
import tomllib
from decimal import Decimal, InvalidOperation
from typing import Any

from shaftcheck.cases.errors import CaseError, Fault, input_error
from shaftcheck.cases.reading import size_limits

_TOKEN = re.compile(
    r"""(?P<kept>\#[^\n]*|\"\"\"[\s\S]*?(?:\"\"\"|\Z)|'''[\s\S]*?(?:'''|\Z))
    |(?P<string>"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')
    |["“”„«](?P<double>[^"“”„«»\n]*+)["“”»]
    |['‘’‚](?P<single>[^'‘’\n]*+)['‘’]
    |(?P<space>[^\S \t\n]|[\u200b\u2060])
    |(?<==)[^\S\n]*+(?P<bare>[-+−–]?\d++,\d++|[−–][\d.]++|(?i:true|false))(?=[^\S\n]*+(?:[,}\#\n]|\Z))
    """,
    re.VERBOSE,
)
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
_MOST_FAULTS = 10


def parse_toml(text: str) -> dict[str, Any]:
    """Parse TOML, with floats as `Decimal` to keep their digits. Refuses each broken line."""
    _check_nesting(text)
    lines = strict_toml(text).split("\n")
    faults: list[Fault] = []
    while len(faults) < _MOST_FAULTS:
        try:
            tables = tomllib.loads("\n".join(lines), parse_float=Decimal)
        except tomllib.TOMLDecodeError as error:
            place = _PLACE.search(str(error))
            last = len("\n".join(lines).rstrip().split("\n"))
            number = int(place[1]) if place and place[1] else last
            line = lines[number - 1].strip()
            faults.append(_fault(number, line, _PLACE.sub("", str(error))))
            if not re.match(r"[^=\[]+=[^\[]*$", line):  # what follows would only echo this fault
                break
            lines[number - 1] = ""
        except (ValueError, InvalidOperation):
            raise input_error("", "a number has too many digits", "Shorten it.") from None
        else:
            if not faults:
                return tables
            break
    raise CaseError(*faults)


def strict_toml(text: str) -> str:
    """The text with whatever `parse_toml` forgives put right. Every line stays in its place."""
    return _TOKEN.sub(_corrected, text)


def _corrected(token: re.Match[str]) -> str:
    """A token with typographic quotes and spaces, decimal commas, True and False made TOML."""
    match token.lastgroup:
        case "double":
            return f'"{token["double"]}"'
        case "single":
            return f"'{token['single']}'"
        case "space":
            return " "
        case "bare":
            word = token["bare"]
            return f" {word.lower()}" if word.isalpha() else f' "{word}"'
    return token[0]


def _check_nesting(text: str) -> None:
    """Refuse nesting deep enough to exhaust the parser's stack."""
    bare = _TOKEN.sub(lambda token: "" if token["kept"] else "s", text)
    depth = deepest = 0
    for bracket in re.findall(r"[][{}]", bare):
        depth = max(depth + (1 if bracket in "[{" else -1), 0)
        deepest = max(deepest, depth)
    dotted = max(piece.count(".") for piece in re.split(r"[\n,=]", bare))
    size_limits.keep_within(
        max(deepest, dotted), size_limits.NESTING, "levels of nesting", "Flatten it."
    )


def _fault(number: int, line: str, complaint: str) -> Fault:
    """The fault of a line that is not TOML, with the likeliest mend."""
    shown = line if len(line) <= 60 else f"{line[:57]}..."
    mend = 'Write key = "value", one to a line, under headers such as [material] or [[segment]].'
    if "overwrite" in complaint or "Duplicate" in complaint or "mutate" in complaint:
        complaint = "this key or table is given twice"
        mend = 'Keep one; start each entry with its [[header]]; quote names such as "slope.A.xy".'
    elif "twice" in complaint:
        mend = "A table that repeats takes double brackets, as [[segment]]."
    elif "\\" in line:
        mend = "Double each backslash, or use single quotes."
    elif line.count('"') % 2:
        mend = 'Close the quotes; write inches as "2 in".'
    elif unquoted := re.fullmatch(r"""([^=]+=)\s*([^"'{\[#]+?)\s*(#.*)?""", shown):
        mend = f'Put the value in quotes: {unquoted[1]} "{unquoted[2]}"'
    cause = f"`{shown}` is not valid TOML: {complaint[0].lower()}{complaint[1:]}"
    return Fault(f"line {number}", cause, mend, _line=number)
