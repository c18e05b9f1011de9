"""A DXF file's bytes as an ezdxf document, or a refusal."""

import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BytesIO
from itertools import zip_longest

from ezdxf import recover
from ezdxf.audit import AuditError
from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXFStructureError
from ezdxf.lldxf.tagger import binary_tags_loader, tag_compiler
from ezdxf.lldxf.types import DXFTag

from shaftcheck._files import printable
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.reading.decoding import decode, is_unicode
from shaftcheck.importers.cad.dxf import BINARY_MARK
from shaftcheck.importers.cad.dxf.sheets import limits

_ENTITY_START = re.compile(rb"\n *0\r?\n[A-Z]")
_VARIABLE = 9
"""The group code of a header variable's name."""

logging.getLogger("ezdxf").addHandler(logging.NullHandler())


@contextmanager
def refusing_damage() -> Iterator[None]:
    """Turn whatever ezdxf raises on a damaged file, which may be any error, into a refusal."""
    try:
        yield
    except CaseError:
        raise
    except Exception as error:
        told = isinstance(error, DXFStructureError)
        detail = f" ({printable(str(error))[:120].rstrip('. ')})" if told else ""
        cause = f"the DXF file is damaged or incomplete{detail}"
        raise input_error("", cause, "Export it again from the CAD program.") from None


def load_document(data: bytes) -> Drawing:
    """The document in an ASCII or binary DXF file. Nothing is repaired that could move a line."""
    if data.startswith(BINARY_MARK):
        return Drawing.from_tags(_within_limit(tag_compiler(binary_tags_loader(data))))
    data = _plain_lines(data)
    if len(_ENTITY_START.findall(data)) > limits.ENTITIES:
        raise limits.too_large("entities", limits.ENTITIES)
    repairs: list[tuple[int, str]] = []
    tags = list(recover.safe_tag_loader(BytesIO(data), messages=repairs))
    if any(code == AuditError.INVALID_FLOATING_POINT_VALUE for code, _ in repairs):
        raise DXFStructureError("a number is malformed, perhaps by a decimal comma")
    return Drawing.from_tags(_without_early_end(tags))


def _without_early_end(tags: list[DXFTag]) -> Iterator[DXFTag]:
    """The tags without an ENDSEC amid the header's variables, as QCAD's dxflib writes one."""
    for tag, following in zip_longest(tags, tags[1:]):
        if not (tag == (0, "ENDSEC") and following and following.code == _VARIABLE):
            yield tag


def _plain_lines(data: bytes) -> bytes:
    """An ASCII file's lines, trimmed. Unicode is escaped, as the header may name a code page."""
    data = data if b"\x00" in data[:64] else data.rstrip(b"\x1a\x00")
    if b"\x00" in data or (not data.isascii() and is_unicode(data)):
        text = re.sub("[^\x00-\x7f]", lambda found: f"\\U+{ord(found[0]):04X}", decode(data))
        data = text.encode()
    return b"\n".join(map(bytes.rstrip, data.strip().replace(b"\r\r\n", b"\n").splitlines()))


def _within_limit(tags: Iterable[DXFTag]) -> Iterator[DXFTag]:
    """The same tags, unless they hold too many entities."""
    count = 0
    for tag in tags:
        count += tag.code == 0
        if count > limits.ENTITIES:
            raise limits.too_large("entities", limits.ENTITIES)
        yield tag
