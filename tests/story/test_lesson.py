import re

import pytest

from bicut import global_bicut, trace
from bicut.examples import samples
from bicut.story.lesson import CHAPTERS
from tests.render.checks import check_story
from tests.story.told import check_frames

SYMBOL = re.compile(r"[A-Za-z][′₁₂]|[σμβ𝒞α∪∩∖]|dⁱⁿ|dᵒᵘᵗ|\b[BHNSTVWXYZ]\b|\btuple|\bcandidate|\bCase")


def told(chapter):
    document = samples.load(chapter.sample or "six-alphas")
    return chapter.story(trace(document), document)


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda chapter: chapter.title)
def test_frames_are_sound_and_no_region_covers_a_stranger(chapter):
    story = told(chapter)
    check_frames(story)
    assert check_story(story) or story.frames[0].game


def test_no_symbol_comes_before_the_chapter_that_explains_it():
    explained = set()
    for chapter in CHAPTERS:
        explained |= set(SYMBOL.findall(" ".join(" ".join(entry) for entry in chapter.symbols.items())))
        texts = [chapter.introduction]
        for frame in told(chapter).frames:
            texts += [frame.title, frame.sentence, *(part.label for part in frame.regions + frame.quantities)]
        assert set(SYMBOL.findall(" ".join(texts))) <= explained, chapter.title


@pytest.mark.parametrize(
    ("sample", "candidate"),
    [("two-cuts-win", 0), ("growing-wins", 1), ("shrinking-wins", 2), ("chain-wins", 3)],
)
def test_each_repair_is_shown_where_nothing_before_it_is_as_good(sample, candidate):
    traced = trace(samples.load(sample))
    values = [pair.value for pair in traced.iteration.candidates]
    assert traced.optimum.value == values[candidate] < min([traced.step_one.mu1, *values[:candidate]])
    last = told([chapter for chapter in CHAPTERS if chapter.sample == sample][-1]).frames[-1]
    assert last.title.startswith(f"Candidate {candidate + 1}")


def test_what_the_introductions_claim():
    fan = trace(samples.load("fan")).step_one
    assert fan.mu1 < fan.sigma
    assert len({pair.value for pair in trace(samples.load("chain-wins")).iteration.candidates[:3]}) == 1
    assert trace(samples.load("six-alphas")).case == 3
    assert global_bicut(samples.load("not-optimal"), exhaustive=True).value == 10
    assert CHAPTERS[1].sample == CHAPTERS[3].sample


def test_the_game_knows_the_algorithm_and_the_optimum():
    game = told(CHAPTERS[-2]).frames[1].game
    weights = {(u, v): weight for u, v, weight in samples.load("not-optimal").arcs}
    assert (game.algorithm, game.optimum, sum(weights[arc] for arc in game.solution)) == (10, 8, 8)
