"""The same made-up sheet in every workbook format.

A cell is text, a number, a date, REF_ERROR, UNCALCULATED, Styled or Rich. Rows and columns count from 0.
"""

import datetime as dt
import struct
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

REF_ERROR, UNCALCULATED = object(), object()
FONTS = PLAIN, STRUCK, RAISED = range(3)


class Styled(NamedTuple):
    value: object
    code: str = "General"
    shown: str = ""
    """What the number format makes of it, which an .ods stores."""
    font: int = PLAIN


class Rich(tuple):
    """Pairs of text and font."""


class Layout(NamedTuple):
    hidden: tuple = ()
    merges: tuple = ()
    """First row, last row, first column and last column."""
    epoch_1904: bool = False
    hidden_sheet: bool = False


def _cells(rows, layout):
    """Each cell's row, column and Styled, with a date as its serial number."""
    epoch = dt.date(1904, 1, 1) if layout.epoch_1904 else dt.date(1899, 12, 30)
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            if isinstance(cell, dt.date):
                yield r, c, Styled((cell - epoch).days, "yyyy-mm-dd", cell.isoformat())
            elif cell == "007":
                yield r, c, Styled(7, "000", cell)
            elif cell != "":
                yield r, c, cell if isinstance(cell, Styled) else Styled(cell)


def write_shared_xlsx(name, rows, **layout):
    """With its texts in a part of their own, as Excel writes them."""
    layout = Layout(**layout)
    with xlsxwriter.Workbook(name, {"date_1904": layout.epoch_1904}) as book:
        sheet, fonts = book.add_worksheet("Fleet"), [{}, {"font_strikeout": True}, {"font_script": 1}]
        for top, bottom, left, right in layout.merges:
            sheet.merge_range(top, left, bottom, right, "")
        for r, c, (value, code, _, font) in _cells(rows, layout):
            sheet.set_row(r, options={"hidden": r in layout.hidden})
            if value is REF_ERROR or value is UNCALCULATED:
                sheet.write_formula(r, c, "=Z1", None, "#REF!" if value is REF_ERROR else 0)
            elif isinstance(value, Rich):
                runs = [part for text, own in value for part in (book.add_format(fonts[own]), text)]
                sheet.write_rich_string(r, c, *runs)
            else:
                sheet.write(r, c, value, book.add_format({"num_format": code, **fonts[font]}))
        if layout.hidden_sheet:
            book.add_worksheet("Cover").activate()
            sheet.hide()
    return name


def write_unusual_xlsx(name, rows, **layout):
    """One cell has no address, so it must be read the slow way."""
    write_shared_xlsx(name, rows, **layout)
    return rewrite(name, "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b'<c r="A1"', b"<c"))


def write_xls(name, rows, **layout):
    layout, book = Layout(**layout), xlwt.Workbook()
    sheet, fonts = book.add_sheet("Fleet"), ["", "struck_out on", "escapement superscript"]
    book.dates_1904, sheet.visibility = layout.epoch_1904, int(layout.hidden_sheet)
    sheet.merged_ranges.extend(layout.merges)
    for r, c, (value, code, _, font) in _cells(rows, layout):
        sheet.row(r).hidden = r in layout.hidden
        if value is REF_ERROR:
            sheet.row(r).set_cell_error(c, "#REF!")
        elif isinstance(value, Rich):
            sheet.write_rich_text(r, c, [(text, xlwt.easyfont(fonts[own])) for text, own in value])
        else:
            style = xlwt.easyxf(f"font: {fonts[font]}" if font else "", code)
            sheet.write(r, c, xlwt.Formula("Z1") if value is UNCALCULATED else value, style)
    book.save(name)
    return name


def _ods_cell(cell, attributes):
    value, code, shown, font = cell
    text = escape(shown or str(value))
    if value is UNCALCULATED:
        return '<table:table-cell table:formula="of:=[.Z1]" office:value-type="float" office:value="0"/>'
    if value is REF_ERROR:
        attributes, text = 'table:formula="of:=#REF!"', "#REF!"
    elif isinstance(value, Rich):
        text = "".join(f'<text:span text:style-name="F{own}">{part}</text:span>' for part, own in value)
    elif code == "yyyy-mm-dd":
        attributes += f' office:value-type="date" office:date-value="{shown}"'
    elif not isinstance(value, str):
        attributes += f' office:value-type="float" office:value="{value}"'
    attributes += f' table:style-name="F{font}"'
    return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"


def write_ods(name, rows, **layout):
    """As LibreOffice writes it, with blank cells and rows repeated to the sheet's edge."""
    layout = Layout(**layout)
    spans = {
        (top, left): f'table:number-rows-spanned="{bottom - top + 1}" '
        f'table:number-columns-spanned="{right - left + 1}"'
        for top, bottom, left, right in layout.merges
    }
    cells = {(r, c): _ods_cell(cell, spans.get((r, c), "")) for r, c, cell in _cells(rows, layout)}
    lines = "".join(
        ('<table:table-row table:visibility="filter">' if r in layout.hidden else "<table:table-row>")
        + "".join(cells.get((r, c), "<table:covered-table-cell/>") for c in range(len(row)))
        + '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
        for r, row in enumerate(rows)
    )
    properties = {
        "F1": 'text-properties style:text-line-through-type="single"',
        "F2": 'text-properties style:text-position="33% 58%"',
        "T": f'table-properties table:display="{str(not layout.hidden_sheet).lower()}"',
    }
    styles = "".join(
        f'<style:style style:name="{n}"><style:{p}/></style:style>' for n, p in properties.items()
    )
    spaces = " ".join(
        f'xmlns:{space}="urn:oasis:names:tc:opendocument:xmlns:{space}:1.0"'
        for space in ("office", "style", "table", "text")
    )
    epoch = "1904-01-01" if layout.epoch_1904 else "1899-12-30"
    with zipfile.ZipFile(name, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{styles}</office:automatic-styles>"
            "<office:body><office:spreadsheet><table:calculation-settings>"
            f'<table:null-date table:date-value="{epoch}"/></table:calculation-settings>'
            f'<table:table table:name="Fleet" table:style-name="T">{lines}'
            '<table:table-row table:number-rows-repeated="1000000"/></table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return name


def _record(kind, body=b""):
    def seven_bits(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + seven_bits(number >> 7)

    return seven_bits(kind) + seven_bits(len(body)) + body


def _wide(string):
    return struct.pack("<I", len(string)) + string.encode("utf-16-le")


def _counted(kind, records):
    return _record(kind, struct.pack("<I", len(records))) + b"".join(records) + _record(kind + 1)


def _xlsb_cell(start, value, texts):
    """`start` is its column and style. A rich text is added to the shared `texts`."""
    if value is REF_ERROR:
        return _record(3, start + bytes([23]))
    if value is UNCALCULATED:
        return _record(9, start + struct.pack("<dHIBHI", 0, 0, 3, 0x1E, 1, 0))
    if isinstance(value, Rich):
        text, changes = "", b""
        for part, font in value:
            text, changes = text + part, changes + struct.pack("<HH", len(text), font)
        texts.append(_record(19, b"\1" + _wide(text) + struct.pack("<I", len(value)) + changes))
        return _record(7, start + struct.pack("<I", len(texts) - 1))
    if isinstance(value, str):
        return _record(6, start + _wide(value))
    return _record(5, start + struct.pack("<d", value))


def _xlsb_styles(styles):
    """`styles` are pairs of format code and font."""
    formats = [_record(44, struct.pack("<H", 164 + n) + _wide(code)) for n, (code, _) in enumerate(styles)]
    fonts = [_record(43, struct.pack("<4H", 220, 8 * (f == STRUCK), 400, f == RAISED)) for f in FONTS]
    uses = [_record(47, struct.pack("<HHH10x", 0, 164 + n, font)) for n, (_, font) in enumerate(styles)]
    return _counted(615, formats) + _counted(611, fonts) + _counted(617, uses)


def _relationship(kind, target):
    schemas = "http://schemas.openxmlformats.org"
    return (
        f'<Relationships xmlns="{schemas}/package/2006/relationships"><Relationship Id="rId1" '
        f'Type="{schemas}/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>'
    )


def write_xlsb(name, rows, first_row=0, **layout):
    """The least that [MS-XLSB] asks for. The last row is moved down by `first_row`."""
    layout, styles, texts = Layout(**layout), {("General", PLAIN): 0}, []
    numbers = [*range(len(rows) - 1), len(rows) - 1 + first_row]
    lines = [
        _record(0, struct.pack("<IIHBBBI", r, 0, 300, 0, 16 * (r in layout.hidden), 0, 0)) for r in numbers
    ]
    for r, c, (value, code, _, font) in _cells(rows, layout):
        lines[r] += _xlsb_cell(
            struct.pack("<II", c, styles.setdefault((code, font), len(styles))), value, texts
        )
    extent = _record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1))
    merges = _counted(177, [_record(176, struct.pack("<4I", *merge)) for merge in layout.merges])
    sheet = _record(156, struct.pack("<II", layout.hidden_sheet, 1) + _wide("rId1") + _wide("Fleet"))
    settings = _record(153, struct.pack("<II", layout.epoch_1904, 0) + _wide(""))
    to_calculate = _record(157, bytes(24) + b"\1\0")
    parts = {
        "_rels/.rels": [_relationship("officeDocument", "xl/workbook.bin").encode()],
        "xl/_rels/workbook.bin.rels": [_relationship("worksheet", "worksheets/sheet1.bin").encode()],
        "xl/workbook.bin": [
            _record(131),
            settings,
            _record(143),
            sheet,
            _record(144),
            to_calculate,
            _record(132),
        ],
        "xl/styles.bin": [_xlsb_styles(list(styles))],
        "xl/sharedStrings.bin": [
            _record(159, struct.pack("<II", len(texts), len(texts))),
            *texts,
            _record(160),
        ],
        "xl/worksheets/sheet1.bin": [
            _record(129),
            extent,
            _record(145),
            *lines,
            _record(146),
            merges,
            _record(130),
        ],
    }
    with zipfile.ZipFile(name, "w") as archive:
        for part, records in parts.items():
            archive.writestr(part, b"".join(records))
    return name


def rewrite(name, part, change):
    """Change one part of a zip file."""
    with zipfile.ZipFile(name) as archive:
        parts = {info.filename: archive.read(info) for info in archive.infolist()}
    parts[part] = change(parts.get(part, b""))
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path, data in parts.items():
            archive.writestr(path, data)
    return name


WRITERS = (write_shared_xlsx, write_unusual_xlsx, write_xls, write_xlsb, write_ods)
