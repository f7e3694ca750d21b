import pytest

from bicut import render
from bicut.render.painters import png
from tests.render.stories import diamond

UNASSIGNED = "\U00040378"  # so that no machine has a font for it


def line(text):
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="30">'
        f'<text x="5" y="20" font-size="16">{text}</text></svg>'
    )


def test_only_letters_that_no_font_has_are_missing():
    assert png.missing_letters(f"aé α₁ {UNASSIGNED}\u200d □") == [UNASSIGNED]


def test_a_png_says_which_letters_it_cannot_show():
    notes = []
    render.to_bytes(diamond(), ".png", 2, warn=notes.append)
    assert notes == []
    with pytest.warns(UserWarning, match=f"no font for {UNASSIGNED} .symbols., so the PNG shows boxes"):
        render.to_bytes(diamond(("s", f"a{UNASSIGNED}", "b", "t")), ".png", 2)


def test_a_missing_letter_does_not_take_the_rest_of_its_line_with_it():
    notes = []
    assert png.to_png(line(f"{UNASSIGNED} 北京 𝒞"), notes.append) == png.to_png(
        line("□ 北京 𝒞"), notes.append
    )
