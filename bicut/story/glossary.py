"""What each symbol and term means. The player, the pages and docs/glossary.md all take it from here."""

import re
from collections.abc import Mapping

GLOSSARY = {
    "bicut": "arcs whose removal leaves two nodes that cannot reach each other",
    "A": "the first set of a pair; no arc may be left that enters it",
    "B": "the second set of a pair",
    "V": "all the nodes",
    "dⁱⁿ": "the weight of the arcs that enter a set, also called its cost",
    "dᵒᵘᵗ": "the weight of the arcs that leave a set",
    "d(P, Q)": "the weight of the arcs from one set to another",
    "β": "alone, the cost of the cheapest bicut; β(A, B) is the weight that enters A or B, each arc once",
    "σ": "σ(A, B) adds the costs of A and B, so a shared arc counts twice; alone, the least such sum",
    "∪": "union: the nodes in either set",
    "∩": "overlap: the nodes in both sets",
    "∖": "without: the first set, less the nodes of the second",
    "⊊": "lies inside, and is smaller",
    "too heavy to cut": "the arc alone costs more than an answer that is already known",
    "Fig. 6": "the paper's main algorithm, which comes within 2 − 1/448 of the cheapest bicut",
    "Step 1": "one minimum cut in each direction, between the two nodes where that is cheapest",
    "S": "the first of the two sets that Step 1 cuts off",
    "T": "the second of the two sets that Step 1 cuts off",
    "μ₁": "what Step 1's bicut costs",
    "μ₂": "the cost of the cheapest candidate so far",
    "μ": "the algorithm's answer: the least of μ₁ and all candidates",
    "W": "the nodes in neither set of an optimal pair, or of the fitted pair",
    "X": "the nodes only in the first set of an optimal pair, or of the fitted pair",
    "Y": "the nodes only in the second set of an optimal pair, or of the fitted pair",
    "Z": "the nodes in both sets of an optimal pair, or of the fitted pair",
    "Step 3": "for each tuple, build four candidates and keep the cheapest",
    "tuple": "four nodes x, y, z and w, guessed to lie in X, Y, Z and W",
    "fitted": "the cheapest pair that fits a tuple: x in A only, y in B only, z in both, w in neither",
    "φ": "the cost of the fitted pair, which stands where the paper has β if that pair is not optimal",
    "candidate": "a pair of sets that is priced as a bicut; each tuple gives four",
    "X′": "the cheapest set with x and z but not y or w: the guess at A",
    "Y′": "the cheapest set with y and z but not x or w: the guess at B",
    "E₁": "the arcs with both ends in X′, or both in Y′",
    "D₁": "the graph with each arc inside X′ or inside Y′ doubled",
    "Z′": "the cheapest set round z in D₁, to be added to X′ and Y′",
    "E₂": "the arcs with both ends outside X′, or both outside Y′",
    "D₂": "the graph with each arc outside X′ or outside Y′ doubled",
    "W′": "the set round w that is cheapest to leave in D₂, to be taken out of X′ and Y′",
    "Case 0": "X′ and Y′ hold all of Z and none of W, so the proof keeps them",
    "Case 1": "X′ or Y′ lacks part of Z, and neither touches W, so the proof grows them",
    "Case 2": "X′ or Y′ holds part of W, and both hold all of Z, so the proof shrinks them",
    "Case 3": "part of Z is missing and part of W is held, so the proof shrinks X′ and grows Y′",
    "α": "six weights on two routes from W into Z: α₁, α₃, α₅ through X′, and α₂, α₄, α₆ through Y′",
    "α₁": "the first stage of the route through X′: from outside both sets into X′, within W",
    "α₂": "the first stage of the route through Y′: from outside both sets into Y′, within W",
    "α₃": "the middle stage of the route through X′: from W to Z, inside X′ and outside Y′",
    "α₄": "the middle stage of the route through Y′: from W to Z, inside Y′ and outside X′",
    "α₅": "the last stage of the route through X′: from X′ alone into Y′ too, within Z",
    "α₆": "the last stage of the route through Y′: from Y′ alone into X′ too, within Z",
    "Fig. 4": "the paper's picture of the six α",
    "nested": "one set lies inside the other, and is smaller",
    "H": "the graph with X′ ∩ Y′ merged into z′, all outside X′ into w′, and no arc from w′ to z′",
    "z′": "X′ ∩ Y′, merged into one node",
    "w′": "all nodes outside X′, merged into one",
    "A′": "the inner set of the nested pair found in H",
    "B′": "the outer set of that pair",
    "A₁": "A′ with z′ written out; it is added to Y′",
    "B₁": "B′ with z′ written out; it takes the place of X′",
    "(s, ∗, t)": "s must reach neither t nor some third node ∗, and that node must not reach t",
    "Fig. 1": "the paper's method for two cheap nested sets, within 3/2 of the best two",
    "𝒞": "the chain: sets C₁, C₂, … that lie one inside another, numbered as they join",
    "crosses": "two sets cross if each has a node that the other lacks; they need not overlap",
    "N": "the cheapest set that crosses a member of the chain",
    "k": "the cost up to which the chain is complete: every cheaper set is a member",
    "ε": "how far below 2 the proof aims: it asks for a factor of 2 − ε",
    "Lemma 5": "Step 1 is enough, unless nearly all of β runs from W to Z and no cheap set splits Z or W",
    "Theorem 1": "the paper's result: the answer costs at most (2 − 1/448)β",
    "Fig. 2": "the paper's exact method to cut an undirected graph into k parts with s and t apart",
}
# The paper uses these letters afresh in its other figures.
IN_FIGURE_1 = {
    "A": "the inner set of a nested pair",
    "B": "the outer set of a nested pair",
    "S": "the minimum cut that starts the chain",
    "X": "the member of the chain that Z crosses",
    "Y": "the cheapest new set that nests with each member of the chain",
    "Z": "the cheapest set that crosses a member of the chain",
    "Step 3": "find the cheapest pair of members",
    "Step 4": "make four nested pairs out of X and Z",
}
IN_FIGURE_2 = {
    "G": "the graph, with its directions ignored",
    "H": "G with s and t merged into one node",
    "k": "the number of parts",
    "γ": "the cheapest way to cut H into k − 1 parts; γ* is the answer",
    "λ": "the minimum cut between s and t",
}

_LETTER = "A-Za-zÀ-ɏ0-9_′₀-₉"
_PATTERNS = {
    "A": "A(?! [a-z]{4})(?! (?:set|cut|new)\\b)",  # not the article
    "d(P, Q)": "d(?=\\()",
    "𝒞": "𝒞|C[₀-₉]+",
    "crosses": "cross(?:es|ing)",
    "tuple": "tuples?",
    "candidate": "[Cc]andidates?",
}


def pattern(term: str) -> str:
    """Return a regular expression for a term, which Python and JavaScript read alike."""
    own = _PATTERNS.get(term) or re.sub(r"([.()])", r"\\\1", term)
    if term[0] in "βφσμεαγλ∪∩∖⊊(":  # these follow a digit or a letter in formulas
        return f"(?:{own})(?![₀-₉])"
    return f"(?<![{_LETTER}])(?:{own})(?![{_LETTER}])" if term != "k" else f"(?<![A-Za-z])k(?![{_LETTER}])"


def terms_in(text: str, meanings: Mapping[str, str] = GLOSSARY) -> list[str]:
    """Return the terms that occur in a text.

    >>> terms_in("A tuple has X′, and 2β ≥ d(W, Z).")
    ['d(P, Q)', 'β', 'W', 'Z', 'tuple', 'X′']
    """
    return [term for term in meanings if re.search(pattern(term), text)]


def as_markdown(meanings: Mapping[str, str] = GLOSSARY) -> str:
    rows = (f"| {term} | {meaning} |" for term, meaning in meanings.items())
    return "\n".join(["| Term | Meaning |", "| --- | --- |", *rows]).replace("*", "\\*")
