"""Exercises as one page to print, with the key on a page of its own."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape

from bicut.render.compose import Composer
from bicut.render.figure import figure_of
from bicut.render.painters import html, svg
from bicut.render.scene import Canvas, View
from bicut.story.frame import Story

_PAPER = Canvas("paper", 620, 330)  # drawn small, so that the weights are printed large enough to read
_STYLE = """<style>
body { max-width: 46em; margin: 1em auto; padding: 0 1em; font: 11pt/1.4 system-ui, sans-serif; }
li { margin-bottom: 1.2em; break-inside: avoid; }
svg { display: block; width: auto; max-width: 100%; height: 6.5cm; margin: auto; }
.line { margin: 0.2em 0 0 1em; }
.choices { display: flex; flex-wrap: wrap; gap: 0 2em; margin: 0.4em 0; }
.choices span::before { content: ""; display: inline-block; padding: 0.35em;
  margin-right: 0.4em; border: 1px solid; }
.key { break-before: page; }
</style>"""


def document(title: str, exercises: Sequence[Story]) -> str:
    questions: list[str] = []
    answers: list[str] = []
    for story in exercises:
        frame, composer = story.frames[0], Composer(story, _PAPER)
        asked = frame.quiz or frame.prediction
        assert asked
        answer = figure_of(composer, 0, View.NODES)
        question = replace(answer, title=frame.title, sentence="", picture=composer.question(0, View.NODES))
        words = escape(asked.question.replace("Click ", "Circle "))
        if story.pseudocode:
            words += "".join(
                f"<p class=line>{escape(line.label)}. {escape(line.text)}</p>" for line in story.pseudocode
            )
        if frame.quiz and frame.quiz.choices:
            boxes = "".join(f"<span>{escape(choice)}</span>" for choice in frame.quiz.choices)
            words += f"<p class=choices>{boxes}</p>"
        heading = frame.title if frame.title.endswith("?") else f"{frame.title}."
        for items, figure, text in (
            (questions, question, words),
            (answers, answer, escape(f"{answer.sentence} {answer.reason}")),
        ):
            items.append(f"<li><b>{escape(heading)}</b> {text}{svg.document(figure, bare=True)}</li>")
    body = f"<h1>{escape(title)}</h1><ol>{''.join(questions)}</ol>"
    body += f'<h1 class="key">Key</h1><ol>{"".join(answers)}</ol>'
    return html.page(title, _STYLE, body)
