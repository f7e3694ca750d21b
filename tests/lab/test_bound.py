import math
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import pytest

from bicut.examples import samples
from bicut.graph.errors import BicutError
from bicut.lab.bound import checker, inequalities
from bicut.lab.bound.certificates import certificates
from bicut.lab.bound.checker import check, check_certificate
from bicut.lab.bound.families import FAMILIES
from bicut.lab.bound.inequalities import X_PRIME, Y_PRIME, A, B, Case, InvalidProofError, K, V, cells, d
from bicut.lab.bound.on_graph import evaluate, proofs_tuple
from bicut.lab.bound.programme import best_certificate
from bicut.lab.hunt.plan import Plan
from bicut.runs.analysis import analyse
from tests.lab.graphs import HARD, disturbed


def test_the_proof_holds():
    checked = check(certificates())
    assert (checked.factor, checked.kinds_by_case, checked.kinds_for_f) == (
        Fraction(17, 9),
        (90, 650, 650, 240),
        36,
    )
    assert [each.factor for each in certificates()[:3]] == [1, Fraction(3, 2), Fraction(3, 2)]


@pytest.mark.parametrize("case", range(4))
@pytest.mark.parametrize("change", [Fraction(-1, 100), Fraction(1, 100)])
def test_any_changed_multiplier_fails(case, change):
    certificate = certificates()[case]
    for place, (times, inequality) in enumerate(certificate.rows):
        rows = list(certificate.rows)
        rows[place] = times + change, inequality
        with pytest.raises(InvalidProofError, match=f"Case {case}"):
            check_certificate(replace(certificate, rows=tuple(rows)))


def test_the_docs_table_is_the_certificates_sum():
    text = (samples.app_folder() / "docs" / "factor.md").read_text(encoding="utf-8").replace("−", "-")
    hard = certificates()[3]
    for tail in (ordered := sorted(hard.case.cells)):
        sums = {head: sum(times * each.on_arc(tail, head) for times, each in hard.rows) for head in ordered}
        entries = (f"**{n}**" if inequalities.beta(A, B, tail, head) else str(n) for head, n in sums.items())
        assert f"| {tail.name} | {' | '.join(entries)} |" in text


def test_a_better_claim_a_negative_multiplier_or_a_missing_case_fails():
    *easy, hard = certificates()
    for wrong in (
        replace(hard, budget=16),
        replace(hard, gain=10),
        replace(hard, rows=(*hard.rows, (-1, hard.rows[-1][1]))),
    ):
        with pytest.raises(InvalidProofError):
            check([*easy, wrong])
    with pytest.raises(InvalidProofError, match="one certificate each"):
        check(easy)


def test_an_f_that_leaves_out_h_fails(monkeypatch):
    monkeypatch.setattr(
        checker, "f", lambda own, other, a, b, _, *arc: inequalities.f(own, other, a, b, 0, *arc)
    )
    with pytest.raises(InvalidProofError, match="F misses"):
        check(certificates())


@pytest.mark.parametrize(
    ("make", "arguments"),
    [
        (inequalities.fourth_candidate, (X_PRIME, K, K | cells("Z10"))),  # Z10 may be empty
        (inequalities.fourth_candidate, (X_PRIME, cells("Z11"), X_PRIME)),
        (inequalities.fourth_candidate, (X_PRIME, K, K | cells("X"))),
        (inequalities.fourth_candidate, (Y_PRIME, K, K | cells("X10"))),
        (inequalities.around_z, (Case(3), cells("Z11", "Z10"))),
        (inequalities.around_z, (Case(2), cells("Z11"))),
        (inequalities.around_z, (Case(3), cells("X"))),
        (inequalities.around_w, (Case(3), X_PRIME)),
        (inequalities.around_w, (Case(1), V - cells("W00"))),
        (inequalities.around_w, (Case(3), V)),
        (inequalities.minimum_cut, (Case(3), X_PRIME, B)),
        (inequalities.minimum_cut, (Case(3), X_PRIME, A | cells("W"))),
        (inequalities.minimum_cut, (Case(3), A, A)),
    ],
)
def test_sets_that_the_argument_does_not_allow_are_refused(make, arguments):
    with pytest.raises(InvalidProofError):
        make("the term", *arguments)


@pytest.mark.parametrize("case", [1, 2])
def test_the_programmes_lemma_6_follows_from_the_easy_cases_rows_on_all_cells(case):
    """Without the rows for A and B, and with the rival of the repair set taken out again."""
    rows = [row for row in certificates()[case].rows if not row[1].term.startswith(("d(A)", "d(B)"))]
    rival, one, other = (
        (cells("Z"), X_PRIME, Y_PRIME) if case == 1 else (V - cells("W"), V - X_PRIME, V - Y_PRIME)
    )
    for arc in permutations(V, 2):
        bound = d(X_PRIME, *arc) + d(Y_PRIME, *arc) + inequalities.d_doubled(rival, one, other, *arc)
        assert sum(times * each.on_arc(*arc) for times, each in rows) <= bound


@pytest.mark.slow
def test_each_inequality_holds_on_graphs_at_the_proofs_tuple():
    cases = []
    for seed in range(50):
        weights = disturbed(seed, (*HARD, "six-alphas", "six-alphas-tight"), scale=5)
        analysis = analyse(Plan.from_scratch("fig-6", len(weights)).document(weights))
        if not (trace := proofs_tuple(analysis)):
            assert analysis.step_one.mu1 == analysis.optima[0].value
            continue
        found = evaluate(trace)
        certificate = found.certificate
        cases.append(trace.case)
        # Step 1's σ is at least μ, and it is all that the choices of z and w rest on.
        for (_, each), value in zip(certificate.rows, found.values, strict=True):
            assert value >= each.level * (analysis.step_one.sigma if "choice" in each.reason else found.mu)
        assert certificate.gain * found.mu <= found.sum <= certificate.budget * found.beta
    assert set(cases) == {0, 1, 2, 3}


def test_the_terms_on_six_alphas_also_with_arcs_that_cannot_be_cut():
    sample = samples.load("six-alphas")
    heaviest = max(weight for *_, weight in sample.arcs)
    arcs = tuple((*ends, math.inf if weight == heaviest else weight) for *ends, weight in sample.arcs)
    for document in (sample, replace(sample, arcs=arcs)):
        trace = proofs_tuple(analyse(document))
        found = evaluate(trace)
        assert (found.certificate.case.number, found.beta) == (3, 24)
        assert found.values[0] == trace.iteration.candidates[0].value == 40
        assert 9 * 24 <= found.sum <= 17 * 24


@pytest.mark.slow
@pytest.mark.parametrize(
    ("without", "step_x", "factor"),
    [
        ((), "3/2", "17/9"),
        ((), "1", "16/9"),
        ((), "1.4142", "42071/22500"),
        (("around-z",), "3/2", "44/23"),
        (("around-w",), "3/2", "36/19"),
        (("fourth",), "3/2", None),
        (tuple(FAMILIES), "3/2", None),
    ],
)
def test_the_programme(without, step_x, factor):
    found = best_certificate(frozenset(without), Fraction(step_x))
    assert (found and str(found.factor)) == factor
    assert not found or check_certificate(found) == 240


def test_the_programme_refuses_what_it_does_not_know():
    with pytest.raises(BicutError, match="around-z"):
        best_certificate(frozenset({"lemma-99"}))
    with pytest.raises(BicutError, match="from 1 to 2"):
        best_certificate(factor=Fraction(1, 2))
