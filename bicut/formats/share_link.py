"""Share links: a graph and a visitor's choices, packed into text that is safe in a URL.

Version 1 is "1." and then the URL-safe Base64, unpadded, of zlib-compressed JSON:
{"graph": <a saved document>, "choices": {<name>: <value>}}. A link is `PAGE?step=N#share=TEXT`. Browsers
do not send the fragment, so no server's limit on a request applies. `?share=TEXT` opens too.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qs, unquote, urlsplit

from bicut.formats import json_document
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError

VERSION = "1"
MOST_CHARACTERS = 30_000  # of a link; well within what browsers accept
_MOST_BYTES = 2_000_000
_LEAST_BYTES_EACH = 6  # of a node or an arc, where an edge is two arcs
_DAMAGED = "This share link is damaged, perhaps cut short when it was copied. Ask for it again."


def pack(document: GraphDocument, choices: Mapping[str, Any], *, for_link: bool = True) -> str | None:
    """Return the text, or None if the graph is too large. A link holds less than `unpack` takes."""
    if (len(document.nodes) + len(document.arcs)) * _LEAST_BYTES_EACH > _MOST_BYTES:
        return None
    content = json.dumps(
        {"graph": json_document.to_dict(document), "choices": choices}, separators=(",", ":")
    ).encode()
    if len(content) > _MOST_BYTES:
        return None
    text = f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip('=')}"
    return None if for_link and len(text) > MOST_CHARACTERS else text


def parts(link: str) -> tuple[str, dict[str, str]]:
    """Return a link's path, and the parameters of its query and its fragment.

    >>> parts("http://localhost/Solve?step=2#share=1.abc")
    ('/Solve', {'step': '2', 'share': '1.abc'})
    """
    try:
        address = urlsplit(link.strip())
    except ValueError:
        raise BicutError("This is not a link.") from None
    parameters = parse_qs(address.query) | parse_qs(address.fragment)
    return unquote(address.path), {name: values[0] for name, values in parameters.items()}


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
        return json_document.from_dict(data.get("graph")), data["choices"]
    except BicutError as error:
        raise BicutError(f"The graph in this share link cannot be read: {error}.") from None
