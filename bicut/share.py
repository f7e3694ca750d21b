"""Share links: a graph and a visitor's choices, packed into text that is safe in a URL.

Version 1 is "1." and then the URL-safe Base64, unpadded, of zlib-compressed JSON:
{"graph": <a saved document>, "choices": {<name>: <value>}}. The page and the step are the link's own path
and `step` parameter.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any

from bicut.document import GraphDocument
from bicut.errors import BicutError
from bicut.formats import saved

VERSION = "1"
MOST_CHARACTERS = 30_000  # well within what browsers and the server accept
_MOST_BYTES = 2_000_000
_DAMAGED = "This share link is damaged, perhaps cut short when it was copied. Ask for it again."


def pack(document: GraphDocument, choices: Mapping[str, Any]) -> str | None:
    """Return the text for a link, or None if the graph is too large for one."""
    content = json.dumps(
        {"graph": saved.to_dict(document), "choices": choices}, separators=(",", ":")
    ).encode()
    if len(content) > _MOST_BYTES:
        return None
    text = f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(content, 9)).decode().rstrip('=')}"
    return text if len(text) <= MOST_CHARACTERS else None


def unpack(text: str) -> tuple[GraphDocument, dict[str, Any]]:
    version, dot, body = text.strip().partition(".")
    if version != VERSION:
        if dot and version.isdecimal():
            raise BicutError("This share link was made by a newer release of bicut. Upgrade to open it.")
        raise BicutError(_DAMAGED)
    try:
        inflater = zlib.decompressobj()
        content = inflater.decompress(base64.urlsafe_b64decode(body + "=="), _MOST_BYTES + 1)
        data = json.loads(content) if inflater.eof else None
    except (ValueError, zlib.error, RecursionError):
        data = None
    if not isinstance(data, dict) or not isinstance(data.get("choices"), dict):
        raise BicutError(_DAMAGED)
    try:
        return saved.from_dict(data.get("graph")), data["choices"]
    except BicutError as error:
        raise BicutError(f"The graph in this share link cannot be read: {error}.") from None
