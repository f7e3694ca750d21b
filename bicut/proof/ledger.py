"""Section 3.2's statements on one graph, pair and tuple, in exact arithmetic.

Each lists the hypotheses that its own proof uses. docs/algorithms.md says where the print needs a reading.
Against a fitted pair that is not optimal, its cost φ stands for β in all but Theorem 1.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from bicut.graph.digraph import Arcs, Nodes
from bicut.graph.errors import BicutError
from bicut.proof.anchors import Anchor, Anchors
from bicut.proof.claims import Claim, Comparison, Hypothesis, Share, Term
from bicut.proof.reference import reference
from bicut.records.cases import ALPHA_NAMES, position
from bicut.records.trace import CANDIDATE_NAMES, Iteration, TraceRecord

EPSILON = Fraction(1, 448)
FITS = "a tuple that lies in this pair"


@dataclass(frozen=True)
class Section:
    title: str
    claims: tuple[Claim, ...]


@dataclass(frozen=True)
class Ledger:
    """With fewer than four nodes there is no tuple, and the sections that speak of one are left out."""

    epsilon: Fraction
    sections: tuple[Section, ...]
    optimal: bool  # whether the pair is; if not, no claim about it gives a factor

    @cached_property
    def claims(self) -> dict[str, Claim]:
        return {claim.name: claim for section in self.sections for claim in section.claims}


def ledger(trace: TraceRecord, anchors: Anchors, epsilon: Fraction = EPSILON) -> Ledger:
    """Evaluate the proof. `anchors` is `find_anchors(trace)`."""
    if not 0 < epsilon <= 1:
        raise BicutError(f"ε must be above 0 and at most 1, not {epsilon}.")
    pair = _Pair(trace, anchors, epsilon)
    optimal = pair.reference.optimal
    sections = [
        Section("An optimal pair" if optimal else "The fitted pair", tuple(pair.identities())),
        Section("Is Step 1 enough?" if optimal else "σ against that pair", tuple(pair.step_one())),
    ]
    if trace.iteration:
        step = _Tuple(pair, trace.iteration)
        later = {
            "Cases 0, 1 and 2": step.repairs(),
            "Case 3: the six α": step.alphas(),
            "Case 3: the chain": step.fourth_candidate(),
        }
        sections.append(Section("The two cuts", tuple(step.two_cuts())))
        sections += [Section(title, tuple(map(step.if_defined, claims))) for title, claims in later.items()]
    return Ledger(epsilon, (*sections, Section("The guarantee", (pair.theorem(),))), optimal)


def _claim(name: str, idea: str, *parts: Comparison | Hypothesis, assumed: bool = False) -> Claim:
    comparisons = tuple(part for part in parts if isinstance(part, Comparison))
    return Claim(name, idea, comparisons, tuple(p for p in parts if isinstance(p, Hypothesis)), assumed)


def _given(comparison: Comparison) -> Hypothesis:
    return Hypothesis(str(comparison), comparison.true)


def _between(low: Term, term: Term, high: Term) -> tuple[Comparison, Comparison]:
    return Comparison(low, "≤", term), Comparison(term, "≤", high)


class _Pair:
    """The statements that need no tuple."""

    def __init__(self, trace: TraceRecord, anchors: Anchors, epsilon: Fraction) -> None:
        self.trace, self.anchors, self.graph = trace, anchors, trace.graph
        self.reference = pair = reference(trace)
        self.A, self.B = a, b = pair.A, pair.B
        self.b, self.cut = pair.cost.text, f"the {pair.kind} cut"
        self.W, self.X, self.Y, self.Z = frozenset(self.graph.nodes) - a - b, a - b, b - a, a & b
        self.beta = Term.of(self.b, self.graph.entering_either(a, b))
        self.share = share = Share(self.beta.value, epsilon, self.b)
        one = trace.step_one
        self.sigma = (self.d_in("S", one.S.nodes) + self.d_in("T", one.T.nodes)).named("σ")
        self.shared = self.d("W, Z", self.W, self.Z)
        self.nine = _claim(
            "(9)",
            "From here on the proof supposes that σ, the sum of Step 1's two cuts, is above (2 − "
            f"ε){self.b}.",
            Comparison(self.sigma, ">", share(2, -1)),
            assumed=True,
        )
        self.ten = _claim(
            "(10)",
            f"Nearly all of {self.cut} runs straight from W to Z.",
            Comparison(self.shared, "≥", share(1, -1)),
            self.nine.hypothesis,
        )

    def d(self, text: str, tails: Nodes, heads: Nodes) -> Term:
        return Term.of(f"d({text})", self.graph.between(tails, heads))

    def d_in(self, text: str, nodes: Nodes) -> Term:
        return Term.of(f"dⁱⁿ({text})", self.graph.entering(nodes))

    def d_out(self, text: str, nodes: Nodes) -> Term:
        return Term.of(f"dᵒᵘᵗ({text})", self.graph.leaving(nodes))

    def identities(self) -> Iterator[Claim]:
        d, W, X, Y, Z = self.d, self.W, self.X, self.Y, self.Z
        both = (self.d_in("A", self.A) + self.d_in("B", self.B)).named("σ(A, B)")
        yield _claim(
            "(3)",
            "Adding the two cuts pays twice for the arcs from W to Z, and for no others.",
            Comparison(self.beta.named("β(A, B)"), "=", both - self.shared),
        )
        by_heads = d("W ∪ Y, X", W | Y, X) + d("W ∪ X, Y", W | X, Y) + self.d_in("Z", Z)
        by_tails = d("Y, X ∪ Z", Y, X | Z) + d("X, Y ∪ Z", X, Y | Z) + self.d_out("W", W)
        yield _claim(
            "(8)",
            f"The {self.reference.kind} cut, counted by where its arcs end, and by where they start.",
            Comparison(self.beta, "=", by_heads),
            Comparison(self.beta, "=", by_tails),
        )

    def step_one(self) -> Iterator[Claim]:
        share = self.share
        light = Comparison(self.shared, "≤", share(1, -1))
        asked = "Does a share of ε or more of the cut run elsewhere than from W to Z?"
        conditions = [
            _claim("Condition (i)", asked, light, assumed=True),
            self._condition("(ii)", "Z", self.anchors.best_z),
            self._condition("(iii)", "W", self.anchors.best_w),
        ]
        yield from conditions
        yield _claim(
            "Lemma 5",
            f"Any one of these three conditions keeps σ within (2 − ε){self.b}.",
            Comparison(self.sigma, "≤", share(2, -1)),
            Hypothesis("condition (i), (ii) or (iii)", any(one.hypothesis.met for one in conditions)),
        )
        yield self.nine
        yield self.ten

    def _condition(self, number: str, cell: str, best: Anchor | None) -> Claim:
        name = f"Condition {number}"
        idea = f"Does a cheap set part each node of {cell} from some other? U is the dearest one needed."
        several = f"two or more nodes in {cell}"
        if best is None or best.parted_by is None:
            return _claim(name, idea, Hypothesis(several, False), assumed=True)
        cheap = Comparison(self.d_in("U", best.parted_by), "<", self.share(1, -1))
        return _claim(name, idea, cheap, Hypothesis(several, True), assumed=True)

    def theorem(self) -> Claim:
        answer = Term.of("μ", self.trace.result.removed_arcs)
        share = Share(self.trace.optimum.value, self.share.epsilon)
        bound = max(share(2, -1), share(Fraction(7, 4), 111), key=lambda term: term.value)
        return _claim(
            "Theorem 1",
            "The factor is the larger of 2 − ε and 7/4 + 111ε. They meet at ε = 1/448, where it is least.",
            Comparison(answer, "≤", bound),
        )


class _Tuple:
    """The statements about one tuple."""

    def __init__(self, pair: _Pair, step: Iteration) -> None:
        self.pair, self.step, self.share, self.graph = pair, step, pair.share, pair.graph
        self.xp, self.yp = step.x_prime.nodes, step.y_prime.nodes
        place = position(self.graph, pair.A, pair.B, self.xp, self.yp)
        self.fits = Hypothesis(FITS, pair.reference.position is not None)
        self.case = [Hypothesis(f"Case {case}", place.case == case) for case in range(4)]
        self.alpha = list(map(Term.of, ALPHA_NAMES, place.alpha_arcs))
        self.candidates = [
            Term.of(f"β{name}", self.graph.entering_either(candidate.A, candidate.B))
            for name, candidate in zip(CANDIDATE_NAMES, step.candidates, strict=True)
        ]
        self.into_x, self.into_y = pair.d_in("X′", self.xp), pair.d_in("Y′", self.yp)
        self.both = (self.into_x + self.into_y).named("σ(X′, Y′)")
        self.into_z = _doubled("dⁱⁿ(Z) in D₁", self.graph.entering(pair.Z), step.e1)
        self.out_of_w = _doubled("dᵒᵘᵗ(W) in D₂", self.graph.leaving(pair.W), step.e2)
        self.a = self._choice("(a)", "z", "holds z but not all of Z", pair.anchors.z)
        self.b = self._choice("(b)", "w", "lacks w but meets W", pair.anchors.w)
        self.nineteen = _claim(
            "(19)",
            f"The proof supposes that this tuple's first three candidates all cost over (2 − ε){pair.b}.",
            *(Comparison(candidate, ">", self.share(2, -1)) for candidate in self.candidates[:3]),
            assumed=True,
        )
        self.chosen = (pair.nine.hypothesis, self.a.hypothesis, self.b.hypothesis, self.case[3])
        self.hard = (*self.chosen, self.nineteen.hypothesis)

    def if_defined(self, claim: Claim) -> Claim:
        """Without a tuple in the pair there is no case, no α, and nothing to compare."""
        return claim if self.fits.met else replace(claim, comparisons=(), hypotheses=(self.fits,))

    def _choice(self, name: str, letter: str, words: str, anchor: Anchor | None) -> Claim:
        idea = f"The proof picks {letter} so that even the cheapest set U that {words} is dear."
        if anchor is None:
            return _claim(name, idea, self.fits, assumed=True)
        if anchor.parted_by is None:
            return _claim(name, f"{idea} Here {letter} is alone, so there is no such set.", assumed=True)
        dear = Comparison(self.pair.d_in("U", anchor.parted_by), "≥", self.share(1, -1))
        return _claim(name, idea, dear, assumed=True)

    def two_cuts(self) -> Iterator[Claim]:
        share, fits = self.share, self.fits
        yield self.a
        yield self.b
        yield _claim(
            "(11)",
            f"The proof supposes that the first candidate costs (2 − ε){self.pair.b} or more.",
            Comparison(self.candidates[0], "≥", share(2, -1)),
            assumed=True,
        )
        for name, own, rival, into in (("(12)", "X′", "A", self.into_x), ("(13)", "Y′", "B", self.into_y)):
            idea = f"{own} is a minimum cut, and {rival} was one of the sets to choose from."
            yield _claim(name, idea, Comparison(into, "≤", share(1)), fits)
        idea = f"The two cuts together cost at most twice {self.pair.cut}."
        yield _claim("(14)", idea, Comparison(self.both, "≤", share(2)), fits)

    def repairs(self) -> Iterator[Claim]:
        pair, share, xp, yp = self.pair, self.share, self.xp, self.yp
        zp, wp = self.step.z_prime.nodes, self.step.w_prime.nodes
        plain, grown, shrunk, _ = self.candidates
        nine = pair.nine.hypothesis
        yield _claim(
            "Case 0",
            "X′ and Y′ share all the arcs from W to Z, so as they stand they cost little more than "
            f"{pair.b}.",
            Comparison(plain, "≤", share(1, 1)),
            *(nine, self.case[0]),
        )
        yield _claim(
            "Lemma 6, growing",
            "Adding Z′ gives a pair that costs little more than entering Z does in D₁.",
            Comparison(grown, "≤", share(0, 2) + self.into_z),
            _given(Comparison(pair.d_in("X′ ∩ Z′", xp & zp), "≥", share(1, -1))),
            _given(Comparison(pair.d_in("Y′ ∩ Z′", yp & zp), "≥", share(1, -1))),
        )
        yield _claim(
            "Lemma 6, shrinking",
            "Removing W′ gives a pair that costs little more than leaving W does in D₂.",
            Comparison(shrunk, "≤", share(0, 2) + self.out_of_w),
            _given(Comparison(pair.d_out("W′ ∖ X′", wp - xp), "≥", share(1, -1))),
            _given(Comparison(pair.d_out("W′ ∖ Y′", wp - yp), "≥", share(1, -1))),
        )
        yield _claim(
            "Case 1",
            f"No arc from W to Z is doubled in D₁, so adding Z′ costs little more than {pair.b}.",
            Comparison(grown, "≤", share(1, 3)),
            *(nine, self.a.hypothesis, self.case[1]),
        )
        yield _claim(
            "Case 2",
            f"No arc from W to Z is doubled in D₂, so removing W′ costs little more than {pair.b}.",
            Comparison(shrunk, "≤", share(1, 3)),
            *(nine, self.b.hypothesis, self.case[2]),
        )

    def alphas(self) -> Iterator[Claim]:
        share, hard, xp, yp, z = self.share, self.hard, self.xp, self.yp, self.pair.Z
        (a1, a2, a3, a4, a5, a6), b = self.alpha, self.pair.b
        yield self.nineteen
        yield _claim(
            "Proposition 5",
            "Nearly all the weight from W to Z is doubled in both D₁ and D₂, or a repair would have worked.",
            Comparison(self.into_z, "≥", share(2, -3)),
            Comparison(self.out_of_w, "≥", share(2, -3)),
            *hard,
        )
        sets = {"X′ ∩ Y′": xp & yp, "X′ ∪ Y′": xp | yp, "X′ ∩ Z": xp & z, "X′ ∪ Z": xp | z}
        sets |= {"Y′ ∩ Z": yp & z, "Y′ ∪ Z": yp | z}
        cuts = [self.pair.d_in(*named) for named in sets.items()]
        yield _claim(
            "Proposition 6",
            f"Six sets made from X′, Y′ and Z each cost about {b} to enter.",
            *(side for cut in cuts for side in _between(share(1, -1), cut, share(1, 1))),
            *self.chosen,
        )
        yield _claim(
            "Proposition 7",
            f"α₃ and α₄ are nearly all of {self.pair.cut}.",
            *_between(share(1, -6), a3 + a4, share(1)),
            *hard,
        )
        yield _claim(
            "Proposition 8",
            f"About {b} leads up to α₃ and α₄ inside W, and about {b} leads on from them inside Z.",
            *_between(share(1, -8), a1 + a2, share(1, 1)),
            *_between(share(1, -8), a5 + a6, share(1, 1)),
            *hard,
        )
        yield _claim(
            "Proposition 9",
            "α₁ and α₆ are nearly all that enters X′, and α₂ and α₅ nearly all that enters Y′.",
            *_between(share(1, -16), a1 + a6, share(1)),
            *_between(share(1, -16), a2 + a5, share(1)),
            *hard,
        )
        yield _claim(
            "Proposition 10",
            "α₃ and α₆ are nearly all that enters X′ ∩ Z.",
            *_between(share(1, -23), a3 + a6, share(1, 1)),
            *hard,
        )
        yield _claim(
            "Proposition 11",
            f"Giving up α₁ and α₅ for α₃ saves α₃ or more, but for a little of {b}.",
            Comparison(a1 + a5, "≥", 2 * a3 - share(0, 51)),
            *hard,
        )

    def fourth_candidate(self) -> Iterator[Claim]:
        pair, share, hard, chain = self.pair, self.share, self.hard, self.step.chain
        a1, _, a3, a4, a5, _ = self.alpha
        fourth, core, ignored = self.candidates[3], self.xp & self.yp, set(chain.ignored)

        def in_h(text: str, a: Nodes, b: Nodes) -> Term:
            arcs = tuple(arc for arc in self.graph.entering_either(a, b) if arc not in ignored)
            return Term.of(f"β({text}) in H", arcs)

        ideal = in_h("A₀, B₀", core | (self.xp & pair.Z), core | (self.xp - pair.W))
        found = in_h("A′, B′", chain.best.A, chain.best.B)
        larger = _claim(
            "α₃ ≥ α₄",
            "The proof supposes that X′ has the larger share. Swapping x and y sees to that.",
            Comparison(a3, "≥", a4),
            assumed=True,
        )
        yield larger
        yield _claim(
            "(37)",
            f"α₃ is about half of {pair.cut}, or more.",
            Comparison(a3, "≥", share(Fraction(1, 2), -3)),
            *(*hard, larger.hypothesis),
        )
        yield _claim(
            "Proposition 12",
            "H has a nested pair that costs little more than α₃: A₀ is z′ with X′ ∩ Z, and B₀ is z′ with X′ "
            "∖ W.",
            Comparison(ideal, "≤", a3 + share(0, 39)),
            *hard,
        )
        yield _claim(
            "Lemma 2",
            "Fig. 1 does not know W or Z, but finds a nested pair within 3/2 of that one.",
            Comparison(found, "≤", Fraction(3, 2) * ideal),
        )
        yield _claim(
            "(44)",
            "The pair that Fig. 1 finds costs about one and a half times α₃, or less.",
            Comparison(found, "≤", Fraction(3, 2) * a3 + share(0, Fraction(117, 2))),
            *hard,
        )
        yield _claim(
            "Proposition 13",
            "Against the two cuts, the fourth candidate saves α₁ and α₅, and pays for the pair in H.",
            Comparison(fourth + a5 + a1, "≤", self.both + found),
        )
        yield _claim(
            "Case 3",
            f"It saves about 2α₃ and pays about (3/2)α₃ at most, which takes a quarter of {pair.b} off "
            f"2{pair.b}.",
            Comparison(fourth, "≤", share(Fraction(7, 4), 111)),
            *(*hard, larger.hypothesis),
        )


def _doubled(text: str, arcs: Arcs, twice: Arcs) -> Term:
    again = set(twice)
    return Term.of(text, (*arcs, *(arc for arc in arcs if arc in again)))
