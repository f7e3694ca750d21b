"""What a hunt can look for. Each goal is a ratio to raise, some under a condition."""

from dataclasses import dataclass
from fractions import Fraction

FIGURE_6, FIGURE_1, STEP_ONE, CANDIDATE, CASE, ALPHAS = range(6)
ORDINALS = ("first", "second", "third", "fourth")
CLEAR_ENOUGH = Fraction(6, 5)  # teaching material gains nothing from a higher ratio, and loses small weights


@dataclass(frozen=True)
class Goal:
    title: str
    ratio: str  # what is divided by what
    kind: int
    number: int = 0  # of the candidate, from 0, or of the case
    needs: str = ""  # the parts of the optimal pair that need further nodes, after one each in X, Y, Z and W

    @property
    def teaches(self) -> bool:
        """Whether the hunt ends at CLEAR_ENOUGH, rather than go on for a record."""
        return self.kind not in (FIGURE_6, FIGURE_1)

    @property
    def sizes(self) -> range:
        """The numbers of nodes. All 2ⁿ sets are kept, and some goals go through them for each tuple."""
        return range(4 + len(self.needs), 15 if self.kind in (STEP_ONE, CASE, ALPHAS) else 11)


_STEP_ONE = "Step 1 ÷ optimum"
GOALS = {
    "fig-6": Goal("Fig. 6 is at its worst", "Fig. 6 ÷ optimum", FIGURE_6),
    "fig-1": Goal("Fig. 1 is at its worst", "Fig. 1 ÷ optimum", FIGURE_1),
    "step-1": Goal("Step 1 fails", _STEP_ONE, STEP_ONE),
    **{
        f"candidate-{i + 1}": Goal(f"The {word} candidate wins", "best before it ÷ optimum", CANDIDATE, i)
        for i, word in enumerate(ORDINALS)
    },
    **{
        f"case-{case}": Goal(f"Case {case} occurs", _STEP_ONE, CASE, case, needs)
        for case, needs in enumerate(("", "Z", "W", "ZW"))
    },
    "alphas": Goal("All six α are positive", _STEP_ONE, ALPHAS, needs="ZZWW"),
}
