"""From a file's bytes to its text."""

import codecs
import gzip
import io
import re
import zlib

from bicut.errors import BicutError
from bicut.formats import limits
from bicut.formats.listing import Listing, quoted

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]+)""")
_OTHER_FILES = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"BZh9": "a bzip2 archive",
    b"\xfd7zXZ": "an xz archive",
    b"PAR1": "a Parquet table",
}


def unpacked(data: bytes, listing: Listing) -> bytes:
    limits.check_bytes(len(data))
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            data = file.read(limits.MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise BicutError("this gzip file is damaged or cut short") from None
    limits.check_bytes(len(data))
    listing.details.append("gzip")
    return data


def decoded(data: bytes, listing: Listing) -> str:
    """Return the text, with "\\n" ending each line."""
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise BicutError(f"this is {kind}, not a graph file that bicut reads")
    encoding = listing.options.encoding or _marked(data)
    if encoding:
        text = _decode(data, encoding)
        if encoding.lower() not in ("utf-8", "utf8"):
            listing.details.append(encoding.upper())
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError as error:
            text = _legacy(data, error.start, listing)
    text = text.lstrip("\ufeff").rstrip("\0\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise BicutError(
            "this is not a text file, nor a workbook. If it is text, give its encoding (--encoding)"
        )
    return text


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # UTF-16 with no mark has a zero beside each digit, separator and line end.
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + len(data[:2000]) // 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(data)
    # A declaration that could be read as ASCII is wrong if it says UTF-16, as .NET's often does.
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None


def _decode(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        text.encode()  # some codecs can yield half of a surrogate pair
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise BicutError(f"line {line}: this is not valid {encoding} text (--encoding)") from None
    except (LookupError, ValueError):
        raise BicutError(f"the text cannot be read in an encoding called {quoted(encoding)}") from None
    return text


def _legacy(data: bytes, first_fault: int, listing: Listing) -> str:
    """A few names are too little to tell code pages apart, so take the commonest and show the result."""
    try:
        text, encoding = data.decode("cp1252"), "Windows-1252"
    except UnicodeDecodeError:
        text, encoding = data.decode("latin-1"), "Latin-1"
    start = max(text.rfind("\n", 0, first_fault) + 1, first_fault - 15)
    example = text[start : start + 40].splitlines()[0]
    listing.notes.append(
        f"Ambiguous: the text is not UTF-8. It was read as {encoding}, which gives {quoted(example)}. "
        "If that looks wrong, choose the encoding (--encoding)."
    )
    return text
