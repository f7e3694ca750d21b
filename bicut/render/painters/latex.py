"""Plain text as LaTeX that pdflatex accepts, whatever is in it."""

import re
import unicodedata

# pdflatex has no font for most scripts: it prints the code point, and XeLaTeX or LuaLaTeX the letter.
GLYPH_MACRO = r"\newcommand{\glyph}[2]{\ifdefined\Umathchar#2\else{\tiny[U+#1]}\fi}"

_TEXT = {
    **{c: "\\" + c for c in "#$%&_{}"},
    **{c: "{" + c + "}" for c in "[]"},
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}", "`": r"\textasciigrave{}",
    "'": r"\textquotesingle{}", "…": r"\dots{}", "–": "--{}", "—": "---{}", "‘": "`", "’": "'", "“": "``",
    "”": "''", "\xa0": "~", "\u202f": r"\,", "\u2009": r"\,", "\u2060": "", "½": r"\textonehalf{}",
}  # fmt: skip
_MATH = {
    "′": "{}'", "″": "{}''", "−": "-", "∗": "*", "𝒞": r"\mathcal{C}", "∩": r"\cap", "∪": r"\cup",
    "∖": r"\setminus", "∅": r"\emptyset", "∈": r"\in", "∉": r"\notin", "∋": r"\ni", "⊂": r"\subset",
    "⊃": r"\supset", "⊆": r"\subseteq", "⊇": r"\supseteq", "⊊": r"\subsetneq", "⊄": r"\not\subset",
    "⊈": r"\nsubseteq", "≤": r"\leq", "≥": r"\geq", "≠": r"\neq", "≈": r"\approx", "∞": r"\infty",
    "×": r"\times", "·": r"\cdot", "÷": r"\div", "±": r"\pm", "→": r"\rightarrow", "←": r"\leftarrow",
    "↔": r"\leftrightarrow", "⇒": r"\Rightarrow", "↛": r"\nrightarrow", "✓": r"\checkmark", "✗": r"\times",
    "⋯": r"\cdots", "∑": r"\sum", "•": r"\bullet", "★": r"\bigstar", "ε": r"\varepsilon", "ϵ": r"\epsilon",
    "λ": r"\lambda", "Λ": r"\Lambda", "µ": r"\mu",
    **{c: "\\" + unicodedata.name(c).split()[-1].lower() for c in "αβγδζηθικμνξπρστυφχψω"},
    **{c: "\\" + unicodedata.name(c).split()[-1].title() for c in "ΓΔΘΞΠΣΦΨΩ"},
}  # fmt: skip
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328",
        "`'^~=u.\"rHvck",
        strict=True,
    )
)
_LETTERS = {
    "ß": "ss", "æ": "ae", "Æ": "AE", "ø": "o", "Ø": "O", "œ": "oe", "Œ": "OE", "ł": "l", "Ł": "L", "ı": "i",
    "ð": "dh", "Ð": "DH", "þ": "th", "Þ": "TH", "đ": "dj", "Đ": "DJ",
}  # fmt: skip


def tex(text: str) -> str:
    r"""Return LaTeX that prints the text.

    >>> print(tex("$x$ & α₁ é"))
    \$x\$ \& \ensuremath{\alpha}\textsubscript{1} \'{e}
    """
    letters: list[str] = []
    for c in re.sub(r"[\x00-\x20\x7f-\x9f]+", " ", text):
        base, *accents = list(unicodedata.normalize("NFD", c))
        if c in _ACCENTS and letters:
            letters[-1] = f"\\{_ACCENTS[c]}{{{letters[-1]}}}"
        elif base.isascii() and base.isalpha() and {*accents} <= {*_ACCENTS}:
            for accent in accents:
                base = f"\\{_ACCENTS[accent]}{{{base}}}"
            letters.append(base)
        elif c in "-," and letters[-1:] == [c]:  # two of them would make a ligature
            letters.append("{}" + c)
        else:
            letters.append(_symbol(c))
    joined = "".join(letters)
    for script in (r"\textsubscript", r"\textsuperscript"):
        run = re.compile(rf"(?:{re.escape(script)}\{{\w\}}){{2,}}")
        joined = run.sub(lambda m: m[0].replace("}" + m[0].partition("{")[0] + "{", ""), joined)
    return joined


def _symbol(c: str) -> str:
    if c in _TEXT:
        return _TEXT[c]
    if c in _MATH:
        return rf"\ensuremath{{{_MATH[c]}}}"
    if c in _LETTERS:
        return f"\\{_LETTERS[c]}{{}}"
    if c.isascii():
        return c
    kind = unicodedata.decomposition(c).partition(" ")[0]
    if kind in ("<sub>", "<super>"):
        return f"\\text{kind[1:-1]}script{{{tex(unicodedata.normalize('NFKC', c))}}}"
    return rf"\glyph{{{ord(c):04X}}}{{{c if c.isprintable() else ''}}}"
