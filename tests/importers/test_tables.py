"""Segment tables as spreadsheets save them."""

import datetime
import warnings

import openpyxl
import pytest
from pytest import approx

from shaftcheck import CaseError, import_case, loads
from shaftcheck.importers import import_file

EXPECTED = [0.06, 0.03, 0, 0.2805, 0.038, 0.01]


def imported(tmp_path, text, encoding="utf-8"):
    (path := tmp_path / "shaft.csv").write_bytes(text.encode(encoding))
    return import_file(path)


def sizes(draft):
    return [v for s in loads(draft.text).segments for v in (s.length, s.diameter, s.bore)]


@pytest.mark.parametrize(
    "text",
    [
        "Length (mm),Diameter (mm),Bore (mm)\n60,30,\n280.5,38,10\n",
        "sep=;\r\nWelle;;\r\n;;\r\nLänge [mm];Ø [mm];Bohrung [mm]\r\n60;30;0\r\n;;\r\n280,5;38;10",
        "ID\tL / cm\tOD in mm\tinner_diameter_mm\n1\t 6 \t30\t-\n2\t28.05\t38\t10\nTotal\t34.05\n",
        ',length,diameter,bore\n,m,mm,mm\n,"0,06",30,\n,"0,2805",38,10\n',
        "length, diameter, bore\n60 mm, Ø30 mm, \n280.5 mm, 3.8 cm, 10 mm\nChecked on Monday\n",
        "No,L (mm),D (mm),Bore (mm)\n1,60,30,0\n2,280.5,38,10\nTOTAL,340.5,68,10\n",
        "From (mm)|To (mm)|D (mm)|Di (mm)\n0|60|30|0\n60|340.5|38|10\n",
        "Length L (mm);Diameter d (mm);Bore (m)\n60;30;0\n280,500;38;0,01\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_csv(tmp_path, text, encoding):
    assert sizes(imported(tmp_path, text, encoding)) == approx(EXPECTED)


def test_inches_tapers_and_materials(tmp_path):
    text = "length_in,diameter_in,End diameter (in),Material,Finish\n"
    draft = imported(tmp_path, text + "2,1 3/16,1.625,1045 CD,ground\n3,1.625,,Unobtainium,\n")
    case = loads(draft.text)
    assert case.units == "us"
    assert case.segments[0].diameters == approx((1.1875 * 0.0254, 1.625 * 0.0254))
    assert [material.name for material in case.materials] == ["AISI 1045 CD", None]
    assert '# - Column "Finish" is not read' in draft.text
    assert '# - Material "Unobtainium" is not built in' in draft.text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Length,Diameter\n60,30\n", "row 2 length: 60 has no unit"),
        ("Length (kg),Diameter (mm)\n60,30\n", "row 1 heading.*mass"),
        ("L (mm),D (mm),d (mm)\n60,30,10\n", "both read as diameter"),
        ("L (mm);D (mm)\n1,250;30\n", '"1250" or "1.25"'),
        ("L (mm);D (mm)\n1.250;30,5\n", '"1250" or "1.25"'),
        ("L (mm),D (mm)\n60,5,30\n", "row 2: it has more cells"),
        ("L (mm),D (mm)\n60,\n\n9,=A1\n", "(?s)row 2 diameter: it is missing.*row 4 diameter"),
        ("L (mm),D (mm),Bore (mm)\n60,30,30\n", "row 2 bore"),
        ("From (mm),To (mm),D (mm)\n0,60,30\n70,90,30\n", "row 3 start"),
        ("L (mm),D (mm)\n", "no rows follow"),
        ("60,30\n", "no row has the headings"),
    ],
)
def test_refusals(tmp_path, text, words):
    with pytest.raises(CaseError, match=words):
        imported(tmp_path, text)


def workbook(tmp_path, *rows):
    book = openpyxl.Workbook()
    book.active.append(["Cover sheet"])
    sheet = book.create_sheet("Shaft")
    for row in (["Drive shaft"], [], [None, " Length\n(m) ", "Diameter (mm)", "Bore (mm)"], *rows):
        sheet.append(row)
    book.save(tmp_path / "shaft.xlsx")
    return tmp_path / "shaft.xlsx"


def test_xlsx(tmp_path):
    path = workbook(tmp_path, [None, 0.06, "30 "], [], [None, "0,2805", 38, 10.0], [None, 1.125, 9])
    assert sizes(import_file(path)) == approx([*EXPECTED, 1.125, 0.009, 0])


@pytest.mark.parametrize("cell", [datetime.date(2026, 3, 16), "=1+1", "#REF!", True])
def test_cells_that_are_no_size(tmp_path, cell):
    with pytest.raises(CaseError, match="row 4 bore"):
        import_file(workbook(tmp_path, [None, 1, 30, cell]))


def test_a_damaged_workbook(tmp_path):
    path = workbook(tmp_path)
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(CaseError, match="not a workbook"):
        import_file(path)


@pytest.mark.parametrize(
    ("header", "label", "encoding", "words"),
    [
        ("Наименование;L (mm);D (mm);Bore (mm)", "Шейка", "cp1251", "Windows-1251"),
        ("Участок;Длина, мм;Диаметр, мм;Внутренний диаметр, мм", "Шейка", "cp1251", "Участок"),
        ("Участок;Длина, мм;Диаметр, мм;Отверстие, мм", "Шейка", "cp866", "Участок"),
        ("名称;L (mm);D (mm);Bore (mm)", "轴承位", "gbk", "code page"),
        ("No;L (mm);D (mm);内径(mm)", "1", "gbk", "GBK"),
        ("名称;长度（毫米）;直径（毫米）;内径（毫米）", "轴承位", "gbk", "名称"),
        ("名稱;長度(mm);外徑(mm);內徑(mm)", "軸承", "cp950", "名稱"),
        ("名称;長さ(mm);外径(mm);内径(mm)", "ソケット表", "cp932", "名称"),
        ("名称;長さ(mm);外径(mm);内径(mm)", "軸受", "utf-8", "名称"),
    ],
)
def test_other_scripts_and_their_code_pages(tmp_path, header, label, encoding, words):
    draft = imported(tmp_path, f"{header}\n{label};60;30;\n{label};280,5;38;10\n", encoding)
    assert sizes(draft) == approx(EXPECTED)
    assert words in " ".join(draft.notes)


def test_a_unit_that_is_not_understood_is_refused_in_any_code_page(tmp_path):
    with pytest.raises(CaseError, match="вершков"):
        imported(tmp_path, "Длина (mm);Диаметр (mm)\n60;2 вершков\n", "cp1251")


def test_repeated_headings_are_named(tmp_path):
    draft = imported(tmp_path, "L (mm),D (mm)\n60,30\nL (mm),D (mm)\n70,40\n")
    assert "Row 3 repeats the headings" in " ".join(draft.notes)


def test_from_python_each_files_notes_are_warnings(tmp_path):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")  # which shows the same text only once
        for name in "ab":
            (path := tmp_path / f"{name}.csv").write_text("L (mm),D (mm),Finish\n60,30,ground")
            case = import_case(path)
    assert (case.length, case.segments[0].diameter) == (0.06, 0.03)
    assert sum('Column "Finish" is not read' in str(each.message) for each in caught) == 2
    assert len(caught) == 2 * len(import_file(path).notes)
    assert {each.filename for each in caught} == {__file__}
