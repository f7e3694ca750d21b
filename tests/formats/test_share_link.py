import base64
import random
import zlib
from fractions import Fraction

import pytest

from bicut.examples import generators, samples
from bicut.formats import share_link
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError

# Links like this one are in people's hands. It must open unchanged in every release.
VERSION_1 = (
    "1.eNpVj8FuwjAMhl8F_WcPUmCX3HgHbiWHLHVHRJugNIVNVd4dt0ygXSz7_-zf9oTvZK9n6AltTL3N0Pjybswg3DgNPgboipB97l"
    "jY8R6FdDwMM8Bh9ZcSxtD4xC5zA93abmAZ4tT7IPlsLwEWhRBiw1LUE4LteVEJP9CK8Cux0AucRqVa96TVVq0_l46PvSqGYJObXe"
    "pl_NVZbXYwVL8FoVtjZK07R-94OeUCvZPrxuv80j8DU8oDzgZR7g"
)


def test_a_version_1_link_opens():
    arcs = (("a", "ü", Fraction(1, 3)), ("ü", "a", 2))
    document = GraphDocument(
        ("a", "ü"), arcs, False, {"a": (0, 0), "ü": (120.5, -40)}, {"s": "a"}, "Two", "A lesson"
    )
    assert share_link.unpack(VERSION_1) == (document, {"k": 3, "tuple": ["a", "ü"]})


@pytest.mark.parametrize("name", samples.names())
def test_samples_round_trip(name):
    assert share_link.unpack(share_link.pack(samples.load(name), {})) == (samples.load(name), {})


def test_damage_is_always_noticed():
    rng = random.Random(0)
    for _ in range(300):
        at = rng.randrange(len(VERSION_1) - 2)
        for damaged in (
            VERSION_1[:at],
            VERSION_1[:at] + VERSION_1[at + 1 :],
            VERSION_1[:at] + "é" + VERSION_1[at + 1 :],
        ):
            with pytest.raises(BicutError, match="damaged"):
                share_link.unpack(damaged)


def test_a_later_version_says_so():
    with pytest.raises(BicutError, match="newer release"):
        share_link.unpack("2" + VERSION_1[1:])


@pytest.mark.parametrize("content", [b" " * 10**7 + b"{}", b"[" * 10**5, b"[]"], ids=["huge", "deep", "list"])
def test_other_content_is_refused(content):
    with pytest.raises(BicutError, match="damaged"):
        share_link.unpack("1." + base64.urlsafe_b64encode(zlib.compress(content)).decode())


def test_a_graph_too_large_for_a_link_can_still_be_stored():
    document = generators.random_digraph(2000, 16000)
    assert share_link.pack(document, {}) is None
    assert share_link.unpack(share_link.pack(document, {}, for_link=False))[0].arcs == document.arcs


@pytest.mark.parametrize("nodes", [(), ("a",), ("a", "b")])
def test_a_drawing_with_no_arcs_round_trips(nodes):
    assert share_link.unpack(share_link.pack(GraphDocument(nodes, ()), {}))[0].nodes == nodes


@pytest.mark.parametrize("joint", "#&")
def test_a_link_has_its_graph_in_the_fragment_or_the_query(joint):
    link = f" https://example.org/tools/bicut/Solve?step=3{joint}share={VERSION_1}\n"
    assert share_link.parts(link) == ("/tools/bicut/Solve", {"step": "3", "share": VERSION_1})
