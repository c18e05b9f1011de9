"""What an import makes of a drawing, in millimetres."""

from pytest import approx

from shaftcheck import loads
from shaftcheck.importers.cad.dxf.reader import read_drawing
from tests.importers.dxf.draughting import FILLETS, SEGMENTS


class Reading:
    """The case and the notes that come of a board, or of a file's bytes."""

    def __init__(self, drawing, part=None):
        data = drawing if isinstance(drawing, bytes) else drawing.data()
        imported = read_drawing(data, part)
        self.case, self.notes = loads(imported.text), "\n".join(imported.notes)

    def sizes(self, table, *keys):
        entries = getattr(self.case, table)
        return [tuple(round(1e3 * getattr(entry, key), 6) for key in keys) for entry in entries]

    def assert_shaft(self, segments=SEGMENTS, fillets=FILLETS):
        assert self.sizes("segments", "diameter", "length") == segments
        assert [radius for (radius,) in self.sizes("shoulders", "radius")] == approx(fillets)
        assert "volume check holds" in self.notes
        return self

    def assert_all_understood(self):
        left_out = [note for note in self.notes.splitlines() if note.startswith("Left out")]
        assert [note for note in left_out if "chamfer" not in note] == []
        return self
