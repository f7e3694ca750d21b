"""From graphs to the site's files."""

import operator
import re
import unicodedata
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from bicut import render
from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.render import assets
from bicut.render.geometry.placement import placed
from bicut.render.painters import html, worksheet
from bicut.site import pages, stories
from bicut.solvers.search import thread_count
from bicut.story import practice
from bicut.story.frame import Frame, Story
from bicut.story.lesson.chapters import CHAPTERS

SHEETS = 12
Job = Callable[[], str]
# Windows takes these for devices, whatever suffix follows.
_RESERVED = {
    "con",
    "prn",
    "aux",
    "nul",
    *(f"{port}{digit}" for port in ("com", "lpt") for digit in range(10)),
}


def site_files(
    graphs: Sequence[GraphDocument],
    sample_names: Sequence[str] = samples.names(),
    chapters: Sequence[int] = range(len(CHAPTERS)),
    sheets: int = SHEETS,
) -> dict[str, str]:
    """Return each file's text by its path."""
    shipped = {name: samples.load(name) for name in sample_names}
    given: dict[str, GraphDocument] = {}
    for graph in graphs:
        if len(graph.nodes) < 2:
            raise BicutError(f"A bicut needs at least 2 nodes, and {graph.title} has {len(graph.nodes)}.")
        given[_unused(graph.title, {*shipped, *given, *_RESERVED})] = placed(graph)

    jobs: dict[str, Job] = {}

    def part(name: str, title: str, story: Callable[[], Story], file: str) -> dict[str, str]:
        jobs[f"stories/{file}.js"] = partial(_story_script, story)
        return {"name": name, "title": title, "script": f"stories/{file}.js"}

    lesson = [
        part(
            name := CHAPTERS[at].name,
            f"{at + 1}. {CHAPTERS[at].title}",
            CHAPTERS[at].story,
            f"lesson.{name}",
        )
        for at in chapters
    ]
    numbers = range(1, sheets + 1)
    exercises = [
        part(
            f"{seed}-{kind}",
            f"Sheet {seed}: {title}",
            partial(practice.exercise, kind, seed),
            f"practice.{seed}-{kind}",
        )
        for seed in numbers
        for kind, title in practice.TITLES.items()
    ]
    jobs |= {f"sheet-{seed}.html": partial(_sheet, seed) for seed in numbers}
    files = {
        ".nojekyll": "",
        pages.SCRIPT: html.script(),
        pages.STYLE: html.style() + assets.bundle([Path(__file__).with_name("site.css")]),
        "index.html": pages.front(given, shipped),
        "lesson.html": pages.playing("Lesson", lesson, predict=True),
        "practice.html": pages.playing(
            "Practice", exercises, '<a href="sheets.html">Print</a>', predict=True
        ),
        "sheets.html": pages.sheets(numbers),
        "lab.html": pages.lab(shipped),
        "symbols.html": pages.symbols(),
    }
    for name, graph in (given | shipped).items():
        jobs[f"pictures/{name}.svg"] = partial(render.to_svg, Story("", graph, (Frame("", ""),)), bare=True)
        jobs[pages.story_page(name, "Stages")] = partial(pages.stages, name, graph)
        for title, story in stories.of_graph(graph).items():
            told = part(name, title, partial(story, graph), f"{name}-{title.lower()}")
            files[pages.story_page(name, title)] = pages.playing(
                graph.title, [told], pages.story_links(name, graph, title)
            )
    return files | dict(zip(jobs, _run_all(list(jobs.values())), strict=True))


def _unused(title: str, taken: set[str]) -> str:
    """Return a name for files that any server and any disk can hold."""
    plain = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    name = stem = re.sub(r"[^a-z0-9]+", "-", plain)[:50].strip("-") or "graph"
    for number in range(2, len(taken) + 3):
        name = f"{stem}-{number}" if name in taken else name
    return name


def _story_script(story: Callable[[], Story]) -> str:
    return f'document.currentScript.dataset.story = "{html.packed(story())}";\n'


def _sheet(seed: int) -> str:
    return worksheet.document(f"Bicut exercises, sheet {seed}", practice.sheet(seed))


def _run_all(jobs: list[Job]) -> list[str]:
    """A few jobs are done before more processes could start."""
    if thread_count() == 1 or len(jobs) < 60:
        return [job() for job in jobs]
    pool = ProcessPoolExecutor(thread_count(), get_context("spawn"))
    try:
        return list(pool.map(operator.call, jobs))
    finally:
        pool.shutdown(cancel_futures=True)
