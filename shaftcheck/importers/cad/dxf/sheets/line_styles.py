"""What a line stands for, from its line type and the name of its layer."""

import re

from ezdxf.document import Drawing

from shaftcheck.importers.cad.dxf.strokes import LineStyle


def _words(pattern: str) -> re.Pattern[str]:
    """A pattern that matches at the start of a word in a layer's name."""
    return re.compile(rf"(?<![^\W\d_])(?:{pattern})", re.IGNORECASE)


_CHAIN = _words("cent(?:er|re)|axis|axes?$|cl$|mittel|achse|phantom|dash_?dot|осев|中心|am_7")
_HIDDEN = _words("hid|dashed|verdeckt|unsichtbar|невидим|虚线|am_3")
_ANNOTATION = _words(
    "dim|bema|cotas?$|cotation|размер|尺寸|标注|anno|notes?$|text|frame|border|title|format"
    "|rahmen|schriftfeld|рамка|图框|defpoints|constr|am_5|am_6|am_bor"
)
_SYMBOL_BLOCK = re.compile(r"SW_(?:NOTE|CENTERMARK|SFSYM|GTOL|DATUM|TABLE|\w*(?:DIMENSION|ARROW))")


def is_symbol(block_name: str) -> bool:
    """Whether a block is one of the annotation symbols that SolidWorks exports."""
    return _SYMBOL_BLOCK.match(block_name.upper()) is not None


def line_style(document: Drawing, line_type: str, layer: str) -> LineStyle:
    """The style of a line. Its dashes decide; for a continuous line, the name of its layer."""
    if _CHAIN.search(line_type):
        return LineStyle.CHAIN
    if dashes := _dash_lengths(document, line_type):
        return LineStyle.CHAIN if len(dashes) > 1 or _CHAIN.search(layer) else LineStyle.HIDDEN
    if _CHAIN.search(layer):
        return LineStyle.CHAIN
    if _HIDDEN.search(line_type) or _HIDDEN.search(layer):
        return LineStyle.HIDDEN
    return LineStyle.ANNOTATION if _ANNOTATION.search(layer) else LineStyle.VISIBLE


def _dash_lengths(document: Drawing, line_type: str) -> set[float]:
    """The different lengths of a line type's dashes and dots; none if the line is continuous."""
    if line_type not in document.linetypes:
        return set()
    tags = document.linetypes.get(line_type).pattern_tags.tags
    elements = [float(tag.value) for tag in tags if tag.code == 49]
    has_gaps = any(element < 0 for element in elements)
    return {element for element in elements if element >= 0 and has_gaps}
