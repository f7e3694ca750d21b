import gzip

import pytest

from bicut import BicutError
from tests.formats.files import FILES, NUMBERED, TRIANGLE, arcs, notes, read


@pytest.mark.parametrize("kind", FILES)
def test_the_content_tells_the_format_however_it_is_saved(kind):
    text = FILES[kind]
    expected = NUMBERED if kind in ("max", "mtx", "array", "tntp") else TRIANGLE
    encoded = [text.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")]
    for data in (
        *encoded,
        gzip.compress(text.encode()),
        text.replace("\n", "\r\n"),
        text.replace("\n", "\r"),
    ):
        assert arcs(data, "misnamed.csv") == expected
    assert arcs(f"\n\n{text}") == arcs(text, format=read(text).format) == expected


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ("Zürich", "São Paulo")),
        ("cp1251", ("Москва", "Новосибирск")),
        ("gb18030", ("北京市", "上海市")),
        ("cp932", ("東京のカメラ", "おおさか")),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_shown(encoding, names):
    data = f"from,to\n{names[0]},{names[1]}\n".encode(encoding)
    assert read(data).document.nodes == names
    assert f"read as {encoding}, giving '{names[0]}" in notes(data)


def test_a_stated_encoding_is_followed():
    assert arcs("Łódź,Brno".encode("cp1250"), encoding="cp1250") == {("Łódź", "Brno"): 1}
    xml = '<?xml version="1.0" encoding="Shift_JIS"?><graphml><graph><node id="表"/></graph></graphml>'
    assert read(xml.encode("shift_jis")).document.nodes == ("表",)
    with pytest.raises(BicutError, match="an encoding called 'zip'"):
        read("a,b", encoding="zip")


def test_one_stray_byte_does_not_spoil_the_other_names():
    assert read("Zürich,Köln\nKöln,".encode() + b"Besan\xe7on").document.nodes == (
        "Zürich",
        "Köln",
        "Besançon",
    )
