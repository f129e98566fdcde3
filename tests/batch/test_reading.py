"""Tables as spreadsheets save them. Expected values are those typed, in inches and kips."""

import datetime
import io
import zipfile

import pytest

from spanwright import InputError
from spanwright.batch import table as table_module
from spanwright.project.sheets.decimals import LIKELY_POINT, with_points
from tests.batch.tables import BASE, HEAD, projects, table, workbook

PLAIN = f"{HEAD}\nÉ1,96.5,7.25,Tx46,8.5\n"
COMMAS = PLAIN.replace(",", ";").replace(".", ",")
HEADINGS = HEAD.split(",")


@pytest.mark.parametrize(
    "content",
    [
        *(PLAIN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        PLAIN.replace(",", "\t").encode("utf-16-le"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", "\r\n") + "\x1a",
        PLAIN.replace(",", " , ").replace("Deck t", "Deck\u00a0t"),
        PLAIN.replace(",", "|"),
        COMMAS,
        "sep=;\n" + COMMAS,
        HEAD.upper() + '\nÉ1,"96,5","7,25",tx46,"8,5"',
        f'Mill Creek,,\nSpan,3\n\n,{HEAD},,\n,,,\n,É1,96.5,7.25,Tx46,8.5,,\n,{HEAD}\n,Total,96.5\n,"Seen by me"',
        "name,span,spacing,section,slab\n,ft,[in],,(in)\nÉ1,96.5,87,Tx46,8.5",
        'ID,Span [in],"Spacing, ft",girder.shape,deck_thickness_in\nÉ1,1 158,7 1/4,Tx46,8½',
        "Mark,Span (m),Spacing,Shape,deck.thickness\nÉ1,96'-6\",7′-3″,Tx46,215.9 mm",
        "Mark;Span (mm);Spacing (m);Shape;Deck (mm)\nÉ1;29.413,2;2,2098;Tx46;215,9",
        'Mark,Span (mm),Spacing (mm),Shape,Deck (in)\nÉ1,"29,413.2","2,209.8",Tx46,8.5',
        "Mark,Span （ft）,Spacing (ft),Shape,Deck (in)\nÉ1,９６．５,7.25,Tx46,8.5",
        "Structure,Span #,Girder No.,Span 1 length (ft),Spacing (ft),Beam size,Slab thk. (in),Int/Ext\n"
        "Mill Creek,1,É1,96.5,7.25,Tx46,8.5,Ext.",
        f"{PLAIN}{HEAD.upper()}",
        workbook(["Mill Creek"], [], [None, *HEADINGS], [None, "É1", 96.5, "7.25", "Tx46", 8.5]),
    ],
    ids=lambda content: ascii(content)[:40] if isinstance(content, str | bytes) else "xlsx",
)
def test_one_girder_however_it_is_saved(tmp_path, content):
    (project,) = projects(tmp_path, content)
    assert project.title == "É1" and project.girder.shape.lower() == "tx46"
    assert (*project.bridge.spans, project.bridge.spacing, project.deck.thickness) == pytest.approx((1158, 87, 8.5))


@pytest.mark.parametrize(
    "cell",
    [
        *("80 + 80 + 100", "80; 80; 100", "80, 80, 100", "2 x 80 + 100", "80 + 80 + 100'"),
        *("80 ft,80 ft,30.48 m", "80' / 80' / 1200 in", "80 ft + 80 ft + 100 ft"),
    ],
)
def test_several_spans_in_a_cell(tmp_path, cell):
    (project,) = projects(tmp_path, f'Spans (ft)\n"{cell}"', BASE)
    assert project.bridge.spans == pytest.approx((960, 960, 1200))


def test_a_span_to_a_column_and_blanks_take_the_base(tmp_path):
    two, one = projects(tmp_path, "Span 2 (ft),Span 1 (ft),Girders,span[2].fc\n70,60,6,7 ksi\n,,4.0,", BASE)
    assert (two.bridge.spans, two.bridge.girders, [span.fc for span in two.span]) == ((720, 840), 6, [None, 7])
    assert (one.bridge.spans, one.bridge.girders, one.span) == ((960,), 4, ())


def test_every_form_of_value(tmp_path):
    content = (
        "design.debonding,Humidity (%),Losses,criteria.release_compression,prices.strand ($/ft),lifting.sweep,"
        "live_load.distribution,Straight (in),Harped,Stirrup zones,span.confinement\n"
        'No,65,20%,60%,1.2,1/960,0.7,12 @ 2.5; 2 @ 4.5 debond 9 ft,2 @ 2.5 in to 38 in and 3 ft,3 in for 4 ft; 12 in,"'
        '{bar = ""#3"", spacing = ""6 in"", length = ""5 ft""}"'
    )
    (project,) = projects(tmp_path, content, BASE)
    span = project.span[0]
    assert (project.design.debonding, project.bridge.humidity, project.criteria.release_compression) == (
        False,
        0.65,
        0.6,
    )
    assert (project.prices.strand, project.lifting.sweep) == pytest.approx((0.1, 1 / 960))
    assert project.live_load.distribution.shear == 0.7 and span.confinement.length == 60
    assert [(row.count, row.y, row.debond) for row in span.straight] == [(12, 2.5, None), (2, 4.5, 108)]
    assert (span.harped[0].left, span.harped[0].right) == (38, 36)
    assert [(zone.spacing, zone.length) for zone in span.stirrup_zones] == [(3, 48), (12, None)]


def test_a_load_heading_replaces_its_like_and_never_doubles_it(tmp_path):
    loads = '[[dead_loads]]\npressure = "25 psf"\n[[dead_loads]]\nname = "T551"\nrail = "0.3 klf"\nouter_girders = 2\n'
    (project,) = projects(tmp_path, "Rail (klf),Composite load (klf)\n0.6,0.12", BASE + loads)
    assert [(load.rail, load.uniform, load.outer_girders) for load in project.dead_loads] == [
        (None, None, None),
        (0.05, None, 2),
        (None, 0.01, None),
    ]
    per_girder = BASE + '[[dead_loads]]\nname = "rail"\nuniform = "0.13 klf"\n'
    assert "dead_loads[1].uniform" in next(table(tmp_path, "Rail (klf)\n0.6", per_girder).cases()).problem
    assert projects(tmp_path, "dead_loads[rail].uniform (klf)\n0.6", per_girder)[0].dead_loads[0].uniform == 0.05


def test_shared_criteria_lie_under_the_base_and_the_row(tmp_path):
    (tmp_path / "owner.toml").write_text(
        "[criteria]\nrelease_compression = 0.6\nhandling = false\nelastic_gains = true"
    )
    base = '[criteria]\nfile = "owner.toml"\nhandling = true\n'
    (project,) = projects(tmp_path, f"{HEAD},criteria.elastic_gains\nG,80,8,Tx46,8,no", base)
    criteria = project.criteria
    assert (criteria.release_compression, criteria.handling, criteria.elastic_gains) == (0.6, True, False)
    (tmp_path / "owner.toml").write_text("[criteria]\n\nhandlin = false")
    with pytest.raises(InputError, match=r'owner.toml, line 3: .*Did you mean "handling"'):
        table(tmp_path, PLAIN, base)


@pytest.mark.parametrize(
    ("text", "mark", "plain"),
    [
        ("7,5", ".", "7.5"),
        ("0,153", None, "0.153"),
        ("4,000 psi", ".", "4000 psi"),
        ("4.000", ",", "4000"),
        ("2,438", ",", "2.438"),
        ("1.234", LIKELY_POINT, "1.234"),
        ("1,234,567.5", None, "1234567.5"),
        ("29'400", None, "29400"),
        ("7 1/2 in^2", None, "7 1/2 in^2"),
    ],
)
def test_decimal_marks(text, mark, plain):
    assert with_points(text, mark) == plain


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            'Deck f\'c (MPa)\n"4,500"',
            'row 2, column A (Deck f\'c (MPa)): "4,500" could be 4500 or 4.500. Add --decimal',
        ),
        ("Mark;Spacing (m)\nG;2.438", "could be 2.438 or 2438"),
        ('Spans (ft),Spacing (ft)\n"80,100",7.5', "comma between digits"),
        ('Spans (ft)\n"80,90"', "comma between digits"),
        ("Span\n80", "has no unit"),
        ("Girders\n5.5", "whole number"),
        ("Girders\ninf", "whole number"),
        ("Humidity (%)\n0.65", "could be 0.65 % or 65 %"),
        ("Cross slope (%)\n0.02", "could be 0.02 % or 2 %"),
        ("Losses (%)\n0.2", "could be 0.2 % or 20 %"),
        ("Spans (m)\n25 + 96 ft", "could be in m or in ft"),
        ("Span (ft)\n96-5", "is not one length"),
        ("Strand\n0.6", 'as in "0.6 in"'),
        ("Rail (klf)\n-", "is not a value"),
        ("Deck (in)\n7/1/2002", "is a date"),
        ("Mark,Spacing (ft)\nG,7,5", '"5" in column C has no heading'),
        ("bridge.spans[3] (ft)\n80", "bridge.spans[2] is not given"),
        ("Mark,Girder\nG1,Tx54", "is a shape"),
        ("span\n[1979-05-27]", "not written as in a project file"),
        ("Command\nchek", 'Did you mean "check"'),
        (workbook(["Span (ft)"], ["=40*2"]), "formula with no saved value"),
        (workbook(["Span (ft)"], ["#DIV/0!"]), "spreadsheet error"),
        (workbook(["Mark", "Girders"], [datetime.date(2024, 1, 2), 5]), "is a date"),
    ],
)
def test_a_bad_cell_is_named(tmp_path, content, message):
    (case,) = table(tmp_path, content, BASE).cases()
    assert message in case.problem and case.job is None


def test_a_table_shows_its_decimal_mark_or_is_told(tmp_path):
    assert projects(tmp_path, 'Deck f\'c (psi),Deck (in)\n"4,500",8.5', BASE)[0].deck.fc == 4.5
    assert projects(tmp_path, 'Deck f\'c (ksi)\n"4,500"', BASE, decimal=",")[0].deck.fc == 4.5
    assert projects(tmp_path, 'Span (mm),Deck (in)\n"25,400",8.5', BASE)[0].bridge.spans == (1000,)


def zipped(name, data):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr(name, data)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            PLAIN.replace("Spacing", "Spaceing"),
            r'row 1, column C: "Spaceing \(ft\)" .* Did you mean "Spacing"\? .*--keep',
        ),
        (f"{HEAD},Number of spans,Girder (ft)", "column F: .* heading. And column G: .* has a unit"),
        (f"{PLAIN}{HEAD.replace('Span (ft)', 'Span (m)')}\nG,30,8,Tx46,8", "row 3: This is a second row of headings"),
        (f"{PLAIN}\n{HEAD},Skew (deg)\nG,80,8,Tx46,8,9", "row 4: This is a second row of headings"),
        (f"{PLAIN},m,m,,mm\nG,30,2,Tx46,200", "row 3: This is a second row of units"),
        (PLAIN.replace("Deck thickness", "deck.thicknes"), "Did you mean deck.thickness"),
        (PLAIN.replace("Span (ft)", "Span (ksi)"), "wrong kind of unit"),
        (PLAIN.replace("Shape", "Shape,Section"), "same input as column D"),
        (PLAIN.replace(",Deck thickness (in)", ""), 'Nothing gives deck.thickness.*"Deck thickness"'),
        (f"{HEAD}\n,m,,,\nG,1,1,a,1", "The heading has one unit"),
        (f'{HEAD}\n"G1,80,8,Tx46,8\nG2,80,8,Tx46,8', "line 2: A quotation mark"),
        (PLAIN.encode() + "ééé".encode() + b"\xe9", "line 3: The line is not text in utf-8"),
        ("a,b\n1,2", "no row of headings"),
        (HEAD, "no girders"),
        ("", "is empty"),
        ("x" * 200_000, "longer than"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"old \.xls"),
        (zipped("content.xml", ""), r"\.ods"),
        (zipped("word/document.xml", ""), r"not an \.xlsx"),
        (zipped("xl/worksheets/sheet1.xml", " " * 3_000_000), "limits for a workbook"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_bad_table_is_refused(tmp_path, content, message):
    with pytest.raises(InputError, match=message) as refused:
        list(table(tmp_path, content).cases())
    assert "girders.csv" in str(refused.value)


def test_the_limit_on_rows(tmp_path, monkeypatch):
    monkeypatch.setattr(table_module, "MOST_ROWS", 2)
    with pytest.raises(InputError, match="more than 2 rows"):
        table(tmp_path, "Girders\n4\n5\n6", BASE)


def test_a_code_page_is_never_guessed_in_silence(tmp_path):
    content = "Mark,Girders\nБалка,5".encode("cp1251")
    assert "--encoding" in table(tmp_path, content, BASE).warnings.listed()[0]
    named = table(tmp_path, content, BASE, encoding="cp1251")
    assert next(named.cases()).own["mark"] == "Балка" and not named.warnings.listed()
    with pytest.raises(InputError, match="is not known"):
        table(tmp_path, content, BASE, encoding="klingon")


def test_what_is_left_out_is_said(tmp_path):
    read = table(
        tmp_path, "Mark,Girders,Pour,# Bed\nG1,5,May,2\nG2\nTotal,5\nAll spans to be verified", BASE, keep=["pour"]
    )
    assert [list(case.own.values()) for case in read.cases()] == [[2, "G1", "May", "2"], [3, "G2", "", ""]]
    total, remark = read.warnings.listed()
    assert "row 4 was left out" in total and "row 5 was left out" in remark


def test_what_may_not_be_meant_is_said(tmp_path):
    def warnings(content, base):
        read = table(tmp_path, content, base)
        assert [case.problem for case in read.cases()] == [""]
        return " ".join(read.warnings.listed())

    assert warnings("Project,A,Bridge,B,Structure,C\nMark,Shape\nG,Tx54", BASE) == ""
    assert warnings("Mark,Shape\nTotal Rd,Tx54", BASE) == ""
    assert "row 3 was left out" in warnings("Bridge,Mark,Span (ft)\nTotal Rd,G,80\nTotal,,80", BASE)
    assert 'row 1 has "Skew:", but is above' in warnings("Skew:,30 deg\nMark,Girders\nG,5", BASE)
    assert "the base's 90 ft" in warnings("Span 1 (ft),Span 2 (ft)\n70,", BASE.replace('"80 ft"', '"80 ft", "90 ft"'))
    designed = BASE + '[[span]]\nfci = "5 ksi"\nfc = "6 ksi"\nstraight = [{ y = "2.5 in", count = 12 }]'
    assert "each row is checked" in warnings("Girders\n5", designed)


def test_a_wrong_unit_in_a_format_is_not_dropped(tmp_path):
    book = workbook(["Rail (klf)"], [25])
    book.active["A2"].number_format = '0" psf"'
    with pytest.raises(InputError, match="wrong kind of unit"):
        projects(tmp_path, book, BASE)


def test_formats_and_merged_cells(tmp_path):
    book = workbook(
        ["Shape", "Humidity (%)", "Span", "Deck (in)", "Haunch (in)"], ["Tx54", 0.65, 25], [None, 70], [None]
    )
    sheet = book.active
    sheet["B2"].number_format, sheet["C2"].number_format, sheet["D4"], sheet["B4"] = "0%", '0.0" m"', 8, 60
    sheet.merge_cells("A2:A3")
    sheet.merge_cells("D4:E4")
    first, second, third = table(tmp_path, book, BASE).cases()
    assert first.job["project"]["bridge"] == {"spans": ["25 m"], "spacing": "8 ft", "humidity": "65 %"}
    assert second.job["project"]["girder"]["shape"] == "Tx54"
    assert "column E" in third.problem and "merged" in third.problem


def test_sheets(tmp_path):
    book = workbook(["Read me first"])
    for title, girders in (("Unit 1", 4), ("Unit 2", 6)):
        sheet = book.create_sheet(title)
        sheet.append(["Mark", "Girders"])
        sheet.append(["G", girders])
    with pytest.raises(InputError, match='several sheets: "Unit 1", "Unit 2"'):
        table(tmp_path, book, BASE)
    assert projects(tmp_path, book, BASE, sheet="unit 2")[0].bridge.girders == 6
    book["Unit 2"].sheet_state = "hidden"
    assert projects(tmp_path, book, BASE)[0].bridge.girders == 4
