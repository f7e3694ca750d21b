"""Where each panel is told at length: a page, and a step of its story."""

from dataclasses import dataclass

from bicut.story.frame import Story


@dataclass(frozen=True)
class Lead:
    page: str
    line: str | None = None  # the step is the last that lights this line of the pseudocode

    def step_in(self, story: Story) -> int:
        """Without a line it is the last step that shows Fig. 4 or the chain."""
        frames = enumerate(story.frames, 1)
        fitting = [
            step
            for step, frame in frames
            if (frame.line == self.line if self.line else frame.grid or frame.chain)
        ]
        return fitting[-1] if fitting else 1


LEADS = {
    "X′": Lead("Walkthrough", "(i)"),
    "Y′": Lead("Walkthrough", "(ii)"),
    "Z′": Lead("Walkthrough", "(vii)"),
    "W′": Lead("Walkthrough", "(viii)"),
    "𝒞": Lead("Chain"),
    "α": Lead("Proof"),
    "Candidates": Lead("Walkthrough", "(xiii)"),
    "Bicut": Lead("Walkthrough", "4"),
}
