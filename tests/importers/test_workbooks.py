"""Merged cells, formulas, hidden parts and XLTRC's layout, in each format of workbook."""

from dataclasses import dataclass, field
from math import pi
from xml.sax.saxutils import escape
from zipfile import ZipFile

import openpyxl
import pytest
import xlsxwriter
import xlwt
from pytest import approx

from shaftcheck import CaseError, loads
from shaftcheck.fem.beam.wheels import rigid_bodies
from shaftcheck.importers import import_file

HEADINGS = ["Length (mm)", "Diameter (mm)", "Bore (mm)"]


@dataclass
class Tab:
    """A worksheet to write. A merge is its first and last row, then its first and last column."""

    rows: list
    name: str = "Shaft"
    merges: list = field(default_factory=list)
    hidden: bool = False
    hidden_rows: tuple = ()
    hidden_columns: tuple = ()

    def cells(self):
        rows = enumerate(self.rows)
        return [(r, c, v) for r, row in rows for c, v in enumerate(row) if v is not None]


def is_formula(value):
    return str(value).startswith("=")


def write_xlsx(path, tabs):
    with xlsxwriter.Workbook(path) as book:
        for tab in tabs:
            sheet = book.add_worksheet(tab.name)
            for top, bottom, left, right in tab.merges:
                sheet.merge_range(top, left, bottom, right, None)
            for cell in tab.cells():
                sheet.write(*cell)
            for row in tab.hidden_rows:
                sheet.set_row(row, options={"hidden": True})
            for column in tab.hidden_columns:
                sheet.set_column(column, column, options={"hidden": True})
            if tab.hidden:
                sheet.hide()
            else:
                sheet.activate()


def write_xls(path, tabs):
    book = xlwt.Workbook()
    for tab in tabs:
        sheet = book.add_sheet(tab.name, cell_overwrite_ok=True)
        for merge in tab.merges:
            sheet.merge(*merge)
        for row, column, value in tab.cells():
            sheet.write(row, column, xlwt.Formula(value[1:]) if is_formula(value) else value)
        for row in tab.hidden_rows:
            sheet.row(row).hidden = True
        for column in tab.hidden_columns:
            sheet.col(column).hidden = True
        sheet.visibility = int(tab.hidden)
    book.save(path)


def ods_cell(tab, row, column, value):
    tag, attributes, text = "table:table-cell", "", ""
    for top, bottom, left, right in tab.merges:
        if (row, column) == (top, left):
            attributes += f' table:number-rows-spanned="{bottom - top + 1}"'
            attributes += f' table:number-columns-spanned="{right - left + 1}"'
        elif top <= row <= bottom and left <= column <= right:
            tag = "table:covered-table-cell"
    if is_formula(value):
        attributes += f' table:formula="of:{value}"'
    elif isinstance(value, str):
        attributes, text = f'{attributes} office:value-type="string"', escape(value)
    elif value is not None:
        attributes += f' office:value-type="float" office:value="{value}"'
        text = f"{value:.0f}"  # what is displayed may be rounded
    return f"<{tag}{attributes}>{f'<text:p>{text}</text:p>' if text else ''}</{tag}>"


def write_ods(path, tabs):
    collapse, body = ' table:visibility="collapse"', ""
    for tab in tabs:
        style = "hidden" if tab.hidden else "shown"
        body += f'<table:table table:name="{tab.name}" table:style-name="{style}">'
        for column in range(20):
            body += f"<table:table-column{collapse if column in tab.hidden_columns else ''}/>"
        for r, row in enumerate(tab.rows):
            body += f"<table:table-row{collapse if r in tab.hidden_rows else ''}>"
            body += "".join(ods_cell(tab, r, c, value) for c, value in enumerate(row))
            body += '<table:table-cell table:number-columns-repeated="1000"/></table:table-row>'
        body += '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/>'
        body += "</table:table-row></table:table>"
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    with ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>"
            '<style:style style:name="hidden"><style:table-properties table:display="false"/>'
            "</style:style></office:automatic-styles><office:body><office:spreadsheet>"
            f"{body}</office:spreadsheet></office:body></office:document-content>",
        )


def imported(path):
    draft = import_file(path)
    return loads(draft.text), " ".join(draft.notes)


@pytest.fixture(params=[write_xlsx, write_xls, write_ods], ids=["xlsx", "xls", "ods"])
def read(request, tmp_path):
    def run(*tabs):
        request.param(tmp_path / "shaft", tabs)
        return imported(tmp_path / "shaft")

    return run


def sizes(case):
    return [tuple(round(1e3 * v, 6) for v in (s.length, s.diameter, s.bore)) for s in case.segments]


def test_cells_merged_downwards_hold_for_each_row(read):
    rows = [[*HEADINGS, "Material"], [60, 30, 10.5, "C45"], [70, 40], [80], [90, 20]]
    case, _ = read(Tab(rows, merges=[(1, 3, 2, 2), (2, 3, 1, 1), (1, 4, 3, 3)]))
    assert sizes(case) == [(60, 30, 10.5), (70, 40, 10.5), (80, 40, 10.5), (90, 20, 0)]
    assert {material.name for material in case.materials} == {"C45E+N"}


def test_a_segment_two_rows_deep_counts_once(read):
    rows = [HEADINGS, [60, 30, 10], [None, None, None, "ground"], [70, 40]]
    case, notes = read(Tab(rows, merges=[(1, 2, c, c) for c in range(3)]))
    assert sizes(case) == [(60, 30, 10), (70, 40, 0)]
    assert "Column D has no heading" in notes


def test_merged_titles_headings_and_remarks(read):
    rows = [["Shaft"], [*HEADINGS[:2], "Hollow"], [None, None, "Bore (mm)"], ["Seats"], [60, 30, 9]]
    case, notes = read(Tab(rows, merges=[(0, 0, 0, 2), (1, 2, 0, 0), (1, 2, 1, 1), (3, 3, 0, 2)]))
    assert sizes(case) == [(60, 30, 9)]
    assert 'Row 4 ("Seats") is not a segment' in notes


def test_a_bore_merged_over_both_ends(read):
    rows = [[*HEADINGS, "End bore (mm)"], [60, 30, 10], [70, 30, 10, 12]]
    case, _ = read(Tab(rows, merges=[(1, 1, 2, 3)]))
    assert [segment.bores for segment in case.segments] == [(0.01, 0.01), (0.01, 0.012)]


@pytest.mark.parametrize(
    ("tab", "words"),
    [
        (Tab([HEADINGS, [60, 30], [None, 40]], merges=[(1, 2, 0, 0)]), "row 3 length: .*merged"),
        (Tab([HEADINGS, [60, 30]], merges=[(1, 1, 1, 2)]), "merged over diameter and bore"),
        (Tab([HEADINGS[:2], [60, 30, 10]], merges=[(0, 0, 1, 2)]), "merged over several columns"),
        (Tab([HEADINGS, [60, 30, "=B2/2"]]), "row 2 bore: cell C2 is a formula"),
        (Tab([HEADINGS, [60, 30], ["=A2"]]), "row 3 length: cell A3 is a formula"),
        (Tab([HEADINGS, [60, 30], ["#REF!"]]), "holds the error #REF!"),
        (Tab([HEADINGS, [60, 30], [70, 40]], hidden_rows=(2,)), "row 3: it is hidden"),
        (Tab([HEADINGS, [60, 30, 10]], hidden_columns=(2,)), "column C is hidden"),
        (Tab([HEADINGS, [60, 30], [60, 50, 30]]), "row 3: .*concentric layers"),
    ],
)
def test_what_is_in_doubt_is_refused(read, tab, words):
    with pytest.raises(CaseError, match=words):
        read(tab)


def test_formulas_that_are_not_read_need_no_result(read):
    case, notes = read(Tab([[*HEADINGS, "Area"], [60, 30, 10, "=B2*B2"], ["=A2", "Total"]]))
    assert sizes(case) == [(60, 30, 10)]
    assert 'Column "Area" is not read' in notes


def test_a_visible_column_replaces_a_hidden_one(read):
    case, notes = read(Tab([[*HEADINGS, "Bore (mm)"], [60, 30, 10, 12]], hidden_columns=(2,)))
    assert sizes(case) == [(60, 30, 12)]
    assert "is hidden" in notes


def test_the_first_visible_worksheet_is_read_and_the_others_are_named(read):
    old = Tab([HEADINGS, [1, 2]], "Old", hidden=True)
    case, notes = read(old, Tab([HEADINGS, [60, 30]]), Tab([HEADINGS, [3, 4]], "Spare"))
    assert sizes(case) == [(60, 30, 0)]
    assert '"Old" is hidden' in notes
    assert '"Spare" has a segment table too' in notes
    with pytest.raises(CaseError, match='worksheet "Old": it is hidden'):
        read(old, Tab([["Cover"]]))


def with_formulas(path, result, calculated):
    with xlsxwriter.Workbook(path) as book:
        book.calc_on_load = not calculated
        sheet = book.add_worksheet()
        for index, row in enumerate([HEADINGS, [60, 30], [70, 40]]):
            sheet.write_row(index, 0, row)
        sheet.write_array_formula("C2:C3", "{=B2:B3-30}", None, result)
    return path


def test_a_calculated_zero_is_a_solid_shaft(tmp_path):
    case, notes = imported(with_formulas(tmp_path / "a.xlsx", 0, calculated=True))
    assert sizes(case) == [(60, 30, 0), (70, 40, 0)]
    assert "saved result is 0" in notes


def test_every_cell_of_an_array_formula_needs_a_result(tmp_path):
    with pytest.raises(CaseError, match=r"^row 3 bore: cell C3 is a formula"):
        imported(with_formulas(tmp_path / "a.xlsx", 5, calculated=False))


def test_results_that_may_be_out_of_date_are_named(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADINGS)
        sheet.write_row(1, 0, [60, 30])
        sheet.write_formula("C2", "=B2/2", None, 15)
    case, notes = imported(tmp_path / "a.xlsx")
    assert sizes(case) == [(60, 30, 15)]
    assert "out of date" in notes


def test_a_formula_with_no_saved_result(tmp_path):
    book = openpyxl.Workbook()
    book.calculation.fullCalcOnLoad = False
    for row in (HEADINGS, [60, 30, "=B2/2"]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(CaseError, match="without its result"):
        imported(tmp_path / "a.xlsx")


@pytest.mark.parametrize("write", [write_xls, write_ods])
def test_a_damaged_file(tmp_path, write):
    write(path := tmp_path / "shaft", [Tab([HEADINGS, [60, 30]])])
    path.write_bytes(path.read_bytes()[:700])
    with pytest.raises(CaseError, match="not a workbook"):
        imported(path)


KEYS = "linenum elemnum selmnum laynum length od_Left id_Left od_Right id_Right matnum axial"
ELEMENTS = [
    [1, 1, 1, 1, 4, 2, 0, 2, 0, 1, 0],
    [1, 2, 1, 1, 2, 3, 0, 3, 0, 1, 0],
    [1, 2, 1, 2, 2, 5, 3, 5, 3, 2, 0],
    [1, 3, 1, 1, 1, 2, 0, 2, 0, 1, 0],
    [1, 3, 2, 1, 3, 2, 1, 1.5, 1, 1, 0],
]
DISC_HEADER = [["STN", "Added", "Added", "Added"], [None, "Mass", "Ip", "It"]]
DISC_HEADER += [["#", "lbm", "lbm-in2", "lbm-in2"], ["addstn", "addwt", "addip", "addit"]]
INCH, POUND = 0.0254, 0.45359237


def model(elements=ELEMENTS, unit="inches", damping=0):
    rows = [
        ["#", "hH", None, "#", "lbm/in3", "lbf/in2", "lbf/in2"],
        ["lineno", "eta_H", None, "matno", "rhoa", "ea", "ga"],
        [1, damping, None, 1, 0.283, 30e6, 12e6],
        [None, None, None, 2, 0.1, 1, 1],
        [],
        ["Rotor Model Data Entry:"],
        ["#", "#", "#", "#", *[unit] * 5, "#", "lbf"],
        KEYS.split(),
    ]
    return Tab(rows + elements, "Model")


@pytest.mark.parametrize("header", [DISC_HEADER, DISC_HEADER[:3]], ids=["keys", "no keys"])
def test_an_xltrc_model_is_read_whole(read, header):
    case, notes = read(model(), Tab([*header, [2, 10, 40, 20], [4, 5, 0, 0]], "More"))
    assert notes.count("not read") == 1  # of bearings
    assert [s.length / INCH for s in case.segments] == approx([4, 2, 1, 3])
    assert case.segments[-1].diameters == approx((2 * INCH, 1.5 * INCH))
    assert (case.materials[0].E, case.materials[0].rho) == approx((206.843e9, 7833.41), rel=1e-5)
    (sleeve,) = case.sleeves
    assert (sleeve.start, sleeve.end) == approx((4 * INCH, 6 * INCH))
    mass = sleeve.density * pi / 4 * (sleeve.diameter**2 - sleeve.bore**2) * 2 * INCH
    assert mass == approx(0.1 * pi / 4 * (25 - 9) * 2 * POUND)
    assert case.places == approx({"station-2": 4 * INCH, "station-4": 10 * INCH})
    disc = rigid_bodies(case)[0]
    assert (disc.mass, disc.polar_inertia, disc.diametral_inertia) == approx(
        (10 * POUND, 40 * POUND * INCH**2, 20 * POUND * INCH**2)
    )


def test_three_touching_layers_are_one_cross_section(read):
    layers = [[1, 1, 1, n, 2, od, bore, od, bore, 1] for n, od, bore in
              [(1, 4, 0), (2, 4.1, 4), (3, 8, 4.1)]]  # fmt: skip
    case, _ = read(model(layers, "mm"))
    assert (sizes(case), len(case.sleeves)) == ([(2, 8, 0)], 0)


def test_a_block_beside_the_elements_does_not_cut_them_short(read):
    rows = [[None, "mm", "mm"], ["elemnum", "length", "od_Left"]]
    rows += [[1, 10, 5, None, None, "kg"], [2, 20, 6, None, "addstn", "addwt"]]
    case, _ = read(Tab([*rows, [3, 30, 7, None, 4, 2.5]]))
    assert sizes(case) == [(10, 5, 0), (20, 6, 0), (30, 7, 0)]
    assert case.places == approx({"station-4": 0.06})


def test_what_an_xltrc_model_holds_beyond_the_case_is_named(read):
    pulled = [[*ELEMENTS[0][:-1], 500]]
    _, notes = read(model(pulled, damping=0.01), Tab([["Kxx"], [1e6]], "Bearing"))
    for words in ('"axial" is not read', '"eta_h" is not read', '"Bearing" is not read'):
        assert words in notes


@pytest.mark.parametrize(
    ("tabs", "words"),
    [
        ([model(unit=None)], "column length: the cell above it holds no unit"),
        ([model([ELEMENTS[0], ELEMENTS[3]])], "element 2 is missing"),
        ([model([ELEMENTS[0], ELEMENTS[0]])], "row 10 laynum"),
        ([model([ELEMENTS[0], [2, *ELEMENTS[1][1:]]])], "second shaft"),
        ([model([[*ELEMENTS[0][:9], 7]])], "material 7 is not given"),
        ([model([ELEMENTS[0], [1, 1, 1, 2, 3, 5, 2, 5, 2, 1]])], "layers differ in length"),
        ([model([[1, 1, 1, 1, 4, 2, "=F9/2", 2, 0, 1]])], "row 9 id_left: cell G9 is a formula"),
        ([model(), Tab([*DISC_HEADER, [5, 1, 0, 0]], "More")], "no station 5"),
    ],
)
def test_xltrc_refusals(read, tabs, words):
    with pytest.raises(CaseError, match=words):
        read(*tabs)
