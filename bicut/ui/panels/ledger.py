"""The path through the proof and its ledger, as HTML. No name of the user's occurs in either."""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from html import escape
from importlib.resources import files

import streamlit as st

from bicut.graph.weights import show
from bicut.proof.claims import Claim, Comparison, Status, Term
from bicut.proof.ledger import Ledger
from bicut.proof.path import Path
from bicut.story.glossary import GLOSSARY, pattern
from bicut.story.proof.claims import idea_of
from bicut.story.proof.turns import Turn

_STYLE = f"<style>{(files('bicut.ui.panels') / 'ledger.css').read_text(encoding='utf-8')}</style>"
_TERMS = sorted(GLOSSARY, key=len, reverse=True)
_ANY_TERM = re.compile("|".join(f"({pattern(term)})" for term in _TERMS))
_CHIPS = {
    Status.HOLDS: "✓ holds",
    Status.FAILS: "✗ fails",
    Status.UNMET: "– hypotheses not met",
    Status.ASSUMPTION_MET: "● true here",
    Status.ASSUMPTION_UNMET: "○ not true here",
}
_NEGATED = {"=": "≠", "≤": ">", "<": "≥", "≥": "<", ">": "≤"}
_GISTS = {
    "(9)": "(9) σ is too high",
    "(a)": "(a) a good z",
    "(b)": "(b) a good w",
    "(19)": "(19) three candidates are too dear",
    **{f"Case {case}": f"a tuple in Case {case}" for case in range(4)},
}
_MARKS = """
| Mark | Meaning |
| --- | --- |
| **Slack** | How far the two sides could move towards each other before the line became false |
| **✓ holds** | Its hypotheses are met, and it is true |
| **– hypotheses not met** | The proof promises nothing here; its sides are still worked out |
| **● true**, **○ not true** | A condition or an assumption, which later claims need |
"""


def _explained(text: str) -> str:
    """Return a text as HTML in which each term shows its meaning on pointing or tapping."""

    def marked(found: re.Match[str]) -> str:
        term = _TERMS[(found.lastindex or 1) - 1]
        meaning = escape(f"{term}: {GLOSSARY[term]}")
        return f'<abbr tabindex="-1" data-meaning="{meaning}">{found[0]}</abbr>'

    return _ANY_TERM.sub(marked, escape(text, quote=False))


def show_path(turns: Sequence[Turn]) -> None:
    cards = "".join(
        f"<li><small>{number}. {escape(turn.question)}</small><b>{escape(turn.answer)}</b>"
        f"<span>{_explained(turn.reason)}</span></li>"
        for number, turn in enumerate(turns, 1)
    )
    st.html(f'{_STYLE}<ol class="proof-path" aria-label="The path through the proof">{cards}</ol>')


def show_ledger(ledger: Ledger, path: Path) -> None:
    """Show a tab for each section, starting at the one where the path leads."""
    stops_early = (path.step_one_suffices and ledger.optimal) or path.case is None
    opened = "Lemma 5" if stops_early else "(19)" if path.case == 3 else f"Case {path.case}"
    tally = Counter(claim.status for claim in ledger.claims.values() if not claim.assumed)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"**The ledger.** Claims that hold: **{tally[Status.HOLDS]}**. That fail: "
            f"**{tally[Status.FAILS]}**. Whose hypotheses are not met here: **{tally[Status.UNMET]}**.",
            width="stretch",
        )
        st.popover("What the marks mean").markdown(_MARKS)
    if not ledger.optimal:
        st.caption(
            "The fitted pair is not optimal, so its cost φ stands where the paper has β. Each claim is "
            "checked with φ, and only Theorem 1 promises a factor."
        )
    titles = [section.title for section in ledger.sections]
    first = next(one.title for one in ledger.sections if ledger.claims[opened] in one.claims)
    for tab, section in zip(st.tabs(titles, default=first), ledger.sections, strict=True):
        claims = "".join(_claim(claim, ledger.epsilon) for claim in section.claims)
        tab.html(f'<div class="proof-ledger">{claims}</div>')


def _claim(claim: Claim, epsilon: Fraction) -> str:
    needs = " · ".join(
        f"{words} ✓" if one.met else f"<strong>{words} (not met)</strong>"
        for one in claim.hypotheses
        for words in [escape(_GISTS.get(one.name, one.name))]
    )
    chains: list[list[Comparison]] = []
    for one in claim.comparisons:  # a ≤ b and b ≤ c share a line
        if chains and chains[-1][-1].right is one.left:
            chains[-1].append(one)
        else:
            chains.append([one])
    kind = claim.status.name.lower()
    return (
        f'<section class="claim {kind}" aria-label="{escape(claim.name)}">'
        f'<header><b>{escape(claim.name)}</b><span class="chip {kind}">{_CHIPS[claim.status]}</span></header>'
        f"<div><p>{_explained(idea_of(claim, epsilon))}</p>"
        f"{f'<small>Needs: {needs}</small>' * bool(needs)}</div>"
        f'<div class="sides">{"".join(map(_chain, chains))}</div></section>'
    )


def _chain(chain: Sequence[Comparison]) -> str:
    rest = "".join(f"{_sign(one)}{_term(one.right)}" for one in chain)
    slack = "<br>".join(
        f"slack {show(one.slack)}" if one.true else f"needs {escape(one.relation)}, {_missed(one)}"
        for one in chain
    )
    return f'<div class="chain">{_term(chain[0].left)}{rest}<small class="slack">{slack}</small></div>'


def _sign(one: Comparison) -> str:
    """The sign between two numbers is the one that is true of them."""
    return f"<i>{escape(one.relation if one.true else _NEGATED[one.relation])}</i>"


def _missed(one: Comparison) -> str:
    return f"off by {show(-one.slack)}" if one.slack else "but they tie"


def _term(term: Term) -> str:
    return f"<span><small>{_explained(term.text)}</small> <b>{show(term.value)}</b></span>"
