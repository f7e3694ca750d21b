"""Excel workbooks: .xlsx through calamine, and the older .xls through xlrd.

calamine gives an empty cell for an error or a formula that was never worked out, rounds long integers, and
knows nothing of a format such as 000. Such cells are made text before it sees them.
"""

import io
import re
import zipfile
from collections.abc import Callable
from functools import partial
from typing import Any

from bicut.formats import limits
from bicut.formats.inference.end_names import named_ends, role_pairs
from bicut.formats.messages import quoted, quoted_list
from bicut.formats.node_table import describes_nodes
from bicut.formats.raw_graph import RESAVE, UNSAVED, RawGraph
from bicut.formats.table import Column, Sheet, Table
from bicut.formats.text.labels import find_position
from bicut.graph.errors import BicutError

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DOCTYPE = re.compile(rb"<\0*!\0*D\0*O\0*C\0*T")  # in any encoding that XML allows
_CELL = re.compile(rb"<(\w+:|)c((?:\s[^<>]*+)?)(?<!/)>(.*?)</\1c>", re.DOTALL)
_ODD_SIGNS = (rb"""t=["']e["']""", rb"<f[\s>/]", rb":f[\s>/]", rb"v>-?\d{16}")
_FAR = rb"""r=["'](?:[A-Za-z]{2,}+\d|[A-Za-z]\d{7}|%b)"""  # or a column past E and a row past 99,999
_MOST_BLANK = 5_000_000  # cells in empty rows and columns
_FILLED = re.compile(rb"""r=["']([A-Za-z]++)(\d++)["'][^<>]*+(?<!/)>""")

# Each sheet's name, whether it is shown, and a function that loads its rows.
Sheets = dict[str, tuple[bool, Callable[[], list[list[Any]]]]]


def read(data: bytes, raw: RawGraph) -> Sheet:
    raw.unit = "row"
    try:
        return Sheet(_chosen(_new_sheets(data) if data.startswith(ZIP) else _old_sheets(data), raw))
    except BaseException as error:  # the libraries have no one error for a damaged file, and Rust may panic
        if isinstance(error, BicutError | KeyboardInterrupt | SystemExit):
            raise
        raise BicutError("this is not an Excel workbook, or it is damaged or has a password") from None


def _new_sheets(data: bytes) -> Sheets:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(copy := io.BytesIO(), "w") as plain:
        if "xl/workbook.xml" not in archive.namelist():
            raise BicutError("this zip archive is not an Excel workbook. Unpack it, or save it as .xlsx")
        limits.check_bytes(sum(member.file_size for member in archive.infolist()))
        parts = {one.filename: archive.open(one).read(one.file_size) for one in archive.infolist()}
        parts = {name: xml for name, xml in parts.items() if name.endswith((".xml", ".rels"))}
        if any(b"!" in xml and _DOCTYPE.search(xml) for xml in parts.values()):
            raise BicutError("this workbook has a DOCTYPE, which may define entities and is not read")
        paddings = _paddings(parts.get("xl/styles.xml", b"<none/>"))
        is_stale = b'fullCalcOnLoad="1"' in parts["xl/workbook.xml"]  # XlsxWriter then saves 0 for a formula
        for name, xml in parts.items():
            plain.writestr(name, _prepared(xml, paddings, is_stale) if b"sheetData" in xml else xml)
    book = CalamineWorkbook.from_filelike(io.BytesIO(copy.getvalue()))

    def rows(name: str) -> list[list[Any]]:
        return book.get_sheet_by_name(name).to_python(skip_empty_area=False)

    return {
        sheet.name: (sheet.visible == SheetVisibleEnum.Visible, partial(rows, sheet.name))
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    }


def _paddings(styles: bytes) -> dict[bytes, int]:
    """Return the number of digits for each style that shows 7 as 007."""
    from xml.etree.ElementTree import fromstring

    root = fromstring(styles)
    codes = {one.get("numFmtId"): one.get("formatCode", "") for one in root.iterfind("{*}numFmts/*")}
    used = (codes.get(style.get("numFmtId"), "") for style in root.iterfind("{*}cellXfs/*"))
    return {b"%d" % at: len(code) for at, code in enumerate(used) if re.fullmatch("0{2,30}", code)}


def _prepared(xml: bytes, paddings: dict[bytes, int], is_stale: bool) -> bytes:
    is_far = all(re.search(_FAR % sign, xml) for sign in (rb"[F-Zf-z]\d", rb"[A-Za-z]\d{6}"))
    if is_far and (places := _FILLED.findall(xml)):  # calamine sets aside the whole rectangle from A1
        columns, rows = (set(side) for side in zip(*places, strict=True))
        right, last = max(columns, key=lambda name: (len(name), name.upper())), max(map(int, rows))
        limits.check(area := last * sum(26**at * (b & 31) for at, b in enumerate(right[:9][::-1])), "cells")
        if area - len(columns) * len(rows) > _MOST_BLANK:
            raise BicutError(
                f"a stray cell stretches a sheet to {right.decode()}{last}. Delete its row or column"
            )

    def as_text(cell: re.Match[bytes]) -> bytes:
        prefix, attributes, content = cell.groups()
        own = dict(re.findall(rb"""(\w+)=["']([^"']*)""", attributes))
        kind, padding = own.get(b"t", b"n"), paddings.get(own.get(b"s", b"0"), 0)
        value = b"".join(re.findall(rb"[<:]v>([^<]+)<", content))
        if kind == b"n" and value in (b"", b"0" * is_stale) and b"<%bf" % prefix in content:
            value = UNSAVED.encode()
        elif kind != b"e" and not (kind == b"n" and value.isdigit() and (padding or len(value) > 15)):
            return cell[0]
        place = b' r="%b"' % own[b"r"] if b"r" in own else b""
        return b'<%bc%b t="str"><v>%b</v></%bc>' % (prefix, place, value.zfill(padding), prefix)

    return _CELL.sub(as_text, xml) if paddings or any(re.search(sign, xml) for sign in _ODD_SIGNS) else xml


def _old_sheets(data: bytes) -> Sheets:
    import xlrd

    def rows(sheet: Any) -> list[list[Any]]:
        limits.check(sheet.nrows * sheet.ncols, "cells")
        return [["#ERROR" if c.ctype == error else c.value for c in row] for row in sheet.get_rows()]

    book, error = xlrd.open_workbook(file_contents=data, logfile=io.StringIO()), xlrd.XL_CELL_ERROR
    return {sheet.name: (not sheet.visibility, partial(rows, sheet)) for sheet in book.sheets()}


def _chosen(sheets: Sheets, raw: RawGraph) -> Table:
    """Of the sheets that are shown, take the first with the columns sought, or else the fullest."""
    asked, names = raw.options.sheet, tuple(sheets)
    raw.choices.sheets = names
    hidden = [name for name in names if not sheets[name][0]] if asked is None else []
    chosen, best, best_rank = None, Table.of([]), (False, False, 0)
    for name in names if asked is None else [names[find_position(asked, names, "sheet")]]:
        if name not in hidden and not best_rank[0]:
            grid = zip(*sheets[name][1](), strict=True)
            table = Table.of_columns([Column.of(cells).map(_cell_text) for cells in grid], 1)
            top = [cells for _, cells in table[:20]]
            fits = any(describes_nodes(row) if raw.is_node_table else named_ends(tuple(row)) for row in top)
            if (rank := (fits, any(map(role_pairs, top[:5])), int(table.widths.sum()))) > best_rank:
                chosen, best, best_rank = name, table, rank
    if chosen is None:
        cure = f", but for the hidden {quoted_list(hidden)} (--sheet)" if hidden else ""
        raise BicutError(f"the {'workbook' if asked is None else f'sheet {quoted(asked)}'} is empty{cure}")
    if unsaved := sum(int(column.where(UNSAVED.__eq__).sum()) for column in best.columns):
        raw.doubt(f"the sheet has formulas with no saved value ({unsaved:,}). {RESAVE}.")
    raw.details.append(f"Excel sheet {quoted(chosen)}")
    raw.count("Other sheets, which were not used (--sheet)", len(sheets) - 1 - len(hidden))
    raw.count("Hidden sheets, which were not used (--sheet)", len(hidden))
    return best


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # Excel itself keeps 15 digits, so 0.1 + 0.2 is 0.3 there
    return str(value).strip()
