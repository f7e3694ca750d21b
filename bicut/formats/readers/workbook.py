"""Excel workbooks: .xlsx through openpyxl, and the older .xls through xlrd."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

from bicut.formats import limits
from bicut.formats.inference.columns import named_ends
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers import tables
from bicut.formats.text.delimited import Row
from bicut.formats.text.labels import find_name
from bicut.graph.errors import BicutError

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DOCTYPE = re.compile(rb"<\0*!\0*D\0*O\0*C\0*T")  # in any encoding that XML allows

Sheets = dict[str, Iterable[Iterable[object]]]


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
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not any(name.startswith("xl/") for name in archive.namelist()):
            raise BicutError(
                "this zip archive is not an Excel workbook. Unpack it, or save it as .xlsx or CSV"
            )
        limits.check_bytes(sum(member.file_size for member in archive.infolist()))
        for member in archive.infolist():
            with archive.open(member) as file:
                content = file.read(member.file_size)
            if content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<") and _DOCTYPE.search(content):
                raise BicutError("this workbook has a DOCTYPE, which may define entities and is not read")
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    return {sheet.title: _shown(sheet) for sheet in book.worksheets}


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
    return {sheet.name: values(sheet) for sheet in book.sheets()}


def _chosen_rows(sheets: Sheets, raw: RawGraph) -> list[Row]:
    """Take the first sheet with a source and a target column, or else the one with the most cells."""
    choices = raw.choices
    choices.sheets = tuple(sheets)
    asked = raw.options.sheet
    best: list[Row] = []
    for name in sheets if asked is None else [find_name(asked, sheets, "sheet")]:
        rows = _rows(sheets[name])
        has_ends = any(named_ends(tuple(cells)) for _, cells in rows[:20])
        if has_ends or sum(len(cells) for _, cells in rows) > sum(len(cells) for _, cells in best):
            choices.sheet, best = name, rows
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
        # Excel itself keeps 15 digits, so 0.1 + 0.2 is 0.3 there.
        cells = [f"{v:.15g}" if isinstance(v, float) else "" if v is None else str(v).strip() for v in values]
        seen += len(cells)
        limits.check_cells(seen)
        limits.check_rows(number)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append((number, cells))
    return rows
