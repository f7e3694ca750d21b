"""From a file's bytes to its text."""

import codecs
import gzip
import io
import re
import zlib

from bicut.formats import limits
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.graph.errors import BicutError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]+)""")
_SAMPLE = 1_000_000
_STRAY = re.compile("[\udc80-\udcff]")  # a byte that is not UTF-8
_BEYOND_ASCII = re.compile(r"[^\0-\x7f]")
# Windows-1252, with its five gaps filled as browsers fill them.
_WESTERN = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "gb18030", "cp932", "cp949", "big5"]
_OTHER_FILES = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"BZh9": "a bzip2 archive",
    b"\xfd7zXZ": "an xz archive",
    b"\x93NUMPY": "a NumPy array",
    b"\x80\x04\x95": "a Python pickle",
    b"\x80\x05\x95": "a Python pickle",
}


def unpacked(data: bytes, raw: RawGraph) -> bytes:
    limits.check_bytes(len(data))
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            data = file.read(limits.MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise BicutError("this gzip file is damaged or cut short") from None
    limits.check_bytes(len(data))
    raw.details.append("gzip")
    return data


def decoded(data: bytes, raw: RawGraph) -> str:
    """Return the text, with "\\n" ending each line."""
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise BicutError(f"this is {kind}, not a graph file that bicut reads")
    if encoding := raw.options.encoding or _marked(data):
        text = _decode(data, encoding)
        if encoding.lower() not in ("utf-8", "utf8"):
            raw.details.append(encoding.upper())
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text = _legacy(data, raw)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if (zero := text.find("\0")) >= 0:
        raw.line = text.count("\n", 0, zero) + 1
        raise BicutError("there is a zero byte. If this is text all the same, give its encoding (--encoding)")
    # Text copied from a page or a chat may still be in its Markdown fence.
    if text.startswith("```") and text.rstrip().endswith("\n```"):
        return text.rstrip()[text.index("\n") : -3]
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


def _legacy(data: bytes, raw: RawGraph) -> str:
    """A few names cannot tell code pages apart for certain, so the note shows what the guess gives."""
    text = data.decode(errors="surrogateescape")
    faults = len(_STRAY.findall(text, 0, _SAMPLE))
    if len(_BEYOND_ASCII.findall(text, 0, _SAMPLE)) >= 3 * faults:
        first = _STRAY.search(text).start()  # type: ignore[union-attr]
        encoding = "UTF-8 with stray Windows-1252 bytes"
        text = _STRAY.sub(lambda byte: _WESTERN[ord(byte[0]) - 0xDC00], text)
    else:
        encoding = _code_page(data)
        is_western = encoding == "cp1252"
        text = codecs.charmap_decode(data, "strict", _WESTERN)[0] if is_western else _decode(data, encoding)
        first = _BEYOND_ASCII.search(text).start()  # type: ignore[union-attr]
    start = max(text.rfind("\n", 0, first) + 1, first - 15)
    example = text[start : start + 40].splitlines()[0]
    raw.guessed_encoding = encoding
    raw.doubt(f"the text is not UTF-8. It was read as {encoding}, giving {quoted(example)}.", "--encoding")
    return text


def _code_page(data: bytes) -> str:
    """Accents stand among ASCII letters, and are taken as Western. Other scripts fill whole words."""
    words = re.findall(rb"(?<![@-~])[@-~]*+[\x80-\xff][@-~\x80-\xff]*+", data[:_SAMPLE])
    letters = b"".join(words)
    if 2 * sum(byte > 127 for byte in letters) <= len(letters) or len(letters) < 4:
        return "cp1252"
    from charset_normalizer import from_bytes

    guess = from_bytes(b" ".join(words[:2000]), cp_isolation=_OTHER_SCRIPTS).best()
    return guess.encoding if guess else "cp1252"
