"""Small workbooks in the formats that openpyxl does not write."""

import datetime as dt
import struct
import zipfile

import xlwt
from odf import opendocument, table, text

REF_ERROR = object()


def write_xls(name, rows, hidden=()):
    book = xlwt.Workbook()
    sheet, date = book.add_sheet("Fleet"), xlwt.easyxf(num_format_str="yyyy-mm-dd")
    for r, row in enumerate(rows):
        sheet.row(r).hidden = r in hidden
        for c, value in enumerate(row):
            if value is REF_ERROR:
                sheet.row(r).set_cell_error(c, "#REF!")
            elif value == "007":
                sheet.write(r, c, 7, xlwt.easyxf(num_format_str="000"))
            else:
                sheet.write(r, c, value, date if isinstance(value, dt.date) else xlwt.Style.default_style)
    book.save(name)
    return name


def write_ods(name, rows, hidden=()):
    document, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Fleet")
    for r, row in enumerate(rows):
        line = table.TableRow(**({"visibility": "filter"} if r in hidden else {}))
        for value in row:
            if value is REF_ERROR:
                cell, value = table.TableCell(valuetype="string", formula="of:=#REF!"), "#REF!"
            elif isinstance(value, dt.date):
                cell = table.TableCell(valuetype="date", datevalue=value.isoformat())
            elif value == "007" or not isinstance(value, str):
                cell = table.TableCell(valuetype="float", value=float(value))
            else:
                cell = table.TableCell(valuetype="string")
            cell.addElement(text.P(text=str(value)))
            line.addElement(cell)
        line.addElement(table.TableCell(numbercolumnsrepeated=16000))
        sheet.addElement(line)
    sheet.addElement(table.TableRow(numberrowsrepeated=1_000_000))
    document.spreadsheet.addElement(sheet)
    document.save(name)
    return name


def _record(kind, body=b""):
    def seven_bits(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + seven_bits(number >> 7)

    return seven_bits(kind) + seven_bits(len(body)) + body


def _wide(string):
    return struct.pack("<I", len(string)) + string.encode("utf-16-le")


def write_xlsb(name, rows, hidden=(), first_row=0):
    """The least that [MS-XLSB] asks for. Style 1 is a date, and style 2 the format 000."""
    cells = b""
    for r, row in enumerate(rows):
        number = r if r < len(rows) - 1 else r + first_row
        cells += _record(0, struct.pack("<IIHBBBI", number, 0, 300, 0, 0x10 * (r in hidden), 0, 0))
        for c, value in enumerate(row):
            if value is REF_ERROR:
                cells += _record(3, struct.pack("<IIB", c, 0, 23))
            elif isinstance(value, dt.date):
                cells += _record(5, struct.pack("<IId", c, 1, (value - dt.date(1899, 12, 30)).days))
            elif value == "007" or not isinstance(value, str):
                cells += _record(5, struct.pack("<IId", c, 2 * (value == "007"), float(value)))
            else:
                cells += _record(6, struct.pack("<II", c, 0) + _wide(value))
    extent = _record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1))
    styles = b"".join(_record(47, struct.pack("<HH12x", 0, number)) for number in (0, 14, 164))
    sheets = _record(156, struct.pack("<II", 0, 1) + _wide("rId1") + _wide("Fleet"))
    schemas = "http://schemas.openxmlformats.org"

    def relationship(kind, target):
        return (
            f'<Relationships xmlns="{schemas}/package/2006/relationships"><Relationship Id="rId1" '
            f'Type="{schemas}/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>'
        )

    with zipfile.ZipFile(name, "w") as archive:
        archive.writestr("_rels/.rels", relationship("officeDocument", "xl/workbook.bin"))
        archive.writestr("xl/_rels/workbook.bin.rels", relationship("worksheet", "worksheets/sheet1.bin"))
        archive.writestr(
            "xl/workbook.bin",
            _record(131) + _record(143) + sheets + _record(144) + _record(157, bytes(26)) + _record(132),
        )
        formats = (
            _record(615, struct.pack("<I", 1))
            + _record(44, struct.pack("<H", 164) + _wide("000"))
            + _record(616)
        )
        archive.writestr(
            "xl/styles.bin", formats + _record(617, struct.pack("<I", 3)) + styles + _record(618)
        )
        archive.writestr(
            "xl/worksheets/sheet1.bin",
            _record(129) + extent + _record(145) + cells + _record(146) + _record(130),
        )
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
