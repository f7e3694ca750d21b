"""Excel workbooks: .xlsx through openpyxl or, when it is large, fastexcel, and the older .xls through xlrd.

fastexcel is many times quicker, but hides errors and number formats, rounds long integers, and sets aside
memory for the whole rectangle of a sheet. It gets the workbooks in which none of that matters.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, Literal

import numpy as np

from bicut.formats import limits
from bicut.formats.inference.end_names import named_ends, role_pairs
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers import tables
from bicut.formats.table import Column, Row, Table, trimmed
from bicut.formats.text import bulk
from bicut.formats.text.labels import find_position
from bicut.graph.errors import BicutError

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DOCTYPE = re.compile(rb"<\0*!\0*D\0*O\0*C\0*T")  # in any encoding that XML allows
_LONG_DECIMAL = (re.compile(rb"\.\d{10}"), re.compile(rb"-(?<=\d[eE]-)\d+<"))
_DECIMAL = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
BULK_FROM = 300_000  # bytes of XML
# Columns and digits of the row, each of which keeps a sheet within the limit on cells.
_RECTANGLES = ((b"[A-Z]", 6), (b"[A-I]?[A-Z]", 5), (b"[A-Z]{1,3}", 3))

Sheets = dict[str, Callable[[], Sequence[Row]]]


def read(data: bytes, raw: RawGraph) -> None:
    raw.unit = "row"
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that are not read
            rows = _chosen_rows(_new_sheets(data) if data.startswith(ZIP) else _old_sheets(data), raw)
    except BicutError:
        raise
    except Exception:  # the libraries have no one error for a damaged file
        raise BicutError("this is not an Excel workbook, or it is damaged or has a password") from None
    tables.read_rows([], rows, raw)


def _new_sheets(data: bytes) -> Sheets:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not any(name.startswith("xl/") for name in archive.namelist()):
            raise BicutError(
                "this zip archive is not an Excel workbook. Unpack it, or save it as .xlsx or CSV"
            )
        size = sum(member.file_size for member in archive.infolist())
        limits.check_bytes(size)
        is_plain, has_long_decimals = size > BULK_FROM, False
        for member in archive.infolist():
            with archive.open(member) as file:
                content = file.read(member.file_size)
            if content[:1000].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1] in (b"<", b""):
                if b"!" in content and _DOCTYPE.search(content):
                    raise BicutError("this workbook has a DOCTYPE, which may define entities and is not read")
                is_plain = is_plain and _suits_fastexcel(content)
                if is_plain and b"sheetData" in content:
                    has_long_decimals |= any(sign.search(content) for sign in _LONG_DECIMAL)
    return _fastexcel_sheets(data, has_long_decimals) if is_plain else _openpyxl_sheets(data)


def _suits_fastexcel(xml: bytes) -> bool:
    if b"sheetData" not in xml:
        return not re.search(rb'formatCode="00+"', xml)
    if b"#" in xml and b't="e"' in xml:
        return False
    return any(
        not re.search(rb'r=(?!"(?:%b)?\d{1,%d}+")(?<=\sr=)' % rectangle, xml) for rectangle in _RECTANGLES
    )


def _fastexcel_sheets(data: bytes, has_long_decimals: bool) -> Sheets:
    import fastexcel

    def columns_of(name: str, kind: Literal["string", "float"]) -> list[Column[Any]]:
        sheet = book.load_sheet(name, header_row=None, skip_rows=0, dtypes=kind)
        if not (sheet.height and sheet.width):
            return []
        margin = [Column.repeated(None, sheet.height)] * sheet.selected_columns[0].absolute_index
        return [*margin, *map(bulk.column_of, sheet.to_arrow().columns)]

    def table(name: str) -> Sequence[Row]:
        columns = [column.map(_cell_text) for column in columns_of(name, "string")]
        if any(len(text) > 15 and text.isdigit() for column in columns for text in column.values):
            return _openpyxl_sheets(data)[name]()
        if has_long_decimals:
            columns = list(map(_unrounded, columns, columns_of(name, "float")))
        return Table.of_columns(columns, 1)

    book = fastexcel.read_excel(data)
    return {name: partial(table, name) for name in book.sheet_names}


def _unrounded(texts: Column[str], numbers: Column[float | None]) -> Column[str]:
    """As text, fastexcel rounds a number to nine decimals."""
    shown = np.array([float(text) if _DECIMAL.fullmatch(text) else np.nan for text in texts.values])
    is_rounded = abs(np.array(numbers.values, float)[numbers.codes] - shown[texts.codes]) > 0
    if not is_rounded.any():
        return texts
    codes = np.where(is_rounded, numbers.codes + len(texts.values), texts.codes)
    return Column([*texts.values, *map(_cell_text, numbers.values)], codes)


def _openpyxl_sheets(data: bytes) -> Sheets:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    return {sheet.title: partial(_rows, _shown(sheet)) for sheet in book.worksheets}


def _shown(sheet: Any) -> Iterator[Iterator[object]]:
    sheet.reset_dimensions()  # some writers state them wrongly
    for row in sheet.iter_rows():
        yield (_padded(cell) if type(cell.value) is int else cell.value for cell in row)


def _padded(cell: Any) -> str:
    """The number 7 in a cell of format 000 shows as 007."""
    return str(cell.value).zfill(0 if cell.number_format.strip("0") else len(cell.number_format))


def _old_sheets(data: bytes) -> Sheets:
    import xlrd

    def values(sheet: Any) -> Iterator[list[object]]:
        for row in sheet.get_rows():
            yield ["#ERROR" if cell.ctype == xlrd.XL_CELL_ERROR else cell.value for cell in row]

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)
    return {sheet.name: partial(_rows, values(sheet)) for sheet in book.sheets()}


def _chosen_rows(sheets: Sheets, raw: RawGraph) -> Sequence[Row]:
    """Take the first sheet with a source and a target column, or else the one with the most cells."""
    choices = raw.choices
    names = choices.sheets = tuple(sheets)
    asked = raw.options.sheet
    best: Sequence[Row] = []
    best_rank = (False, 0)
    for name in names if asked is None else [names[find_position(asked, names, "sheet")]]:
        rows = sheets[name]()
        top = [cells for _, cells in rows[:20]]
        size = int(rows.widths.sum()) if isinstance(rows, Table) else sum(len(cells) for _, cells in rows)
        rank = (any(map(role_pairs, top[:5])), size)
        has_ends = any(named_ends(tuple(cells)) for cells in top)
        if has_ends or rank > best_rank:
            choices.sheet, best, best_rank = name, rows, rank
        if has_ends:
            break
    if choices.sheet is None:
        raise BicutError("the workbook is empty" if asked is None else f"the sheet {quoted(asked)} is empty")
    raw.details.append(f"Excel sheet {quoted(choices.sheet)}")
    raw.count("Other sheets, which were not used (--sheet)", len(sheets) - 1)
    return best


def _rows(sheet: Iterable[Iterable[object]]) -> list[Row]:
    rows = []
    seen = 0
    for number, values in enumerate(sheet, 1):
        cells = list(map(_cell_text, values))
        seen += len(cells)
        limits.check_cells(seen)
        limits.check_rows(number)
        if trimmed(cells):
            rows.append((number, cells))
    return rows


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # Excel itself keeps 15 digits, so 0.1 + 0.2 is 0.3 there
    return "" if value is None else str(value).strip()
