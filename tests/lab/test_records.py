from fractions import Fraction

import pytest

import bicut
from bicut.examples import samples
from bicut.lab.hunt.confirmation import confirm
from bicut.lab.hunt.plan import Plan
from bicut.lab.records import RECORDS
from tests.lab.graphs import matrix


@pytest.mark.slow
@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record.sample)
def test_a_family_holds_for_every_n(record):
    """Each value that the algorithms compare is a·N + b, and counts an arc at most twice.

    So two values' b differ by at most twice the sum of the arcs' |b|. For larger N, a and then b decide.
    """
    settled = 2 * sum(abs(b) for _, b in record.arcs.values()) + 1
    for n in (*range(record.least_n, settled + 2), record.n, 10**6):
        member = record.member(n)
        find = confirm(Plan(record.goal, member.nodes), matrix(member))
        assert (find.value, find.optimum) == record.values(n)


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record.sample)
def test_the_sample_is_the_familys_member(record):
    assert samples.load(record.sample) == record.member(record.n)


def test_the_public_solvers_return_the_records():
    figure_6, figure_1 = (record.member(record.n) for record in RECORDS)
    results = [bicut.global_bicut(figure_6, **how) for how in ({}, {"exhaustive": True}, {"method": "exact"})]
    assert [result.value for result in results] == [400, 400, 301]
    assert results[0].guarantee == 2 - Fraction(1, 448)
    assert [bicut.linear_3_cut(figure_1, "s", "t", method=how).value for how in ("paper", "exact")] == [
        300,
        201,
    ]
