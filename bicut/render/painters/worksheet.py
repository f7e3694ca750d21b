"""Exercises as one page to print, with the key on a page of its own."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape

from bicut.render.compose import Composer
from bicut.render.figure import figure_of
from bicut.render.painters import html, svg
from bicut.render.scene import View
from bicut.story.frame import Story

_STYLE = """<style>
body { max-width: 46em; margin: 1em auto; padding: 0 1em; font: 11pt/1.4 system-ui, sans-serif; }
li { margin-bottom: 1.2em; break-inside: avoid; }
svg { display: block; width: auto; max-width: 100%; height: 6cm; margin: auto; }
.key { break-before: page; }
</style>"""


def document(title: str, exercises: Sequence[Story]) -> str:
    questions: list[str] = []
    answers: list[str] = []
    for story in exercises:
        frame, composer = story.frames[0], Composer(story)
        asked = frame.quiz or frame.prediction
        assert asked
        answer = figure_of(composer, 0, View.NODES)
        question = replace(answer, title=frame.title, sentence="", picture=composer.question(0, View.NODES))
        words = asked.question.replace("Click ", "Circle ")
        for items, figure, text in (
            (questions, question, words),
            (answers, answer, f"{answer.sentence} {answer.reason}"),
        ):
            items.append(
                f"<li><b>{escape(frame.title)}.</b> {escape(text)}{svg.document(figure, bare=True)}</li>"
            )
    body = f"<h1>{escape(title)}</h1><ol>{''.join(questions)}</ol>"
    body += f'<h1 class="key">Key</h1><ol>{"".join(answers)}</ol>'
    return html.page(title, _STYLE, body)
