"""DXF drawings as machined parts.

`sheets` reads what is drawn, `views` finds the outlines of round parts in it, `features` reads
what lies inside one outline, and `reader` gives the result its true size.
"""

import re

BINARY_MARK = b"AutoCAD Binary DXF"
_OPENING = re.compile(rb"(?:^[^!-~]*|[\r\n][ \t]*)0[ \t]*[\r\n]+SECTION\b")


def is_drawing(data: bytes) -> bool:
    """Whether a file begins as a DXF file does, in ASCII or in binary."""
    head = data[:4096].replace(b"\x00", b"")
    return head.startswith(BINARY_MARK) or _OPENING.search(head) is not None
