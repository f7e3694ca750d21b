"""The site's pages. They link to each other relatively, so their folder can go anywhere."""

from collections.abc import Mapping, Sequence
from html import escape

from bicut.graph.document import GraphDocument
from bicut.lab.bound.checker import STANDING
from bicut.lab.records import RECORDS
from bicut.render.painters import html
from bicut.site.stories import of_graph
from bicut.story.glossary import GLOSSARY

Graphs = Mapping[str, GraphDocument]  # by the name that their files have
STYLE, SCRIPT = "assets/site.css", "assets/player.js"
_LINKS = {"index": "bicut", "lesson": "Lesson", "practice": "Practice", "lab": "Lab", "symbols": "Symbols"}
_MENU = "".join(f'<a href="{name}.html">{text}</a>' for name, text in _LINKS.items())
_TOP = f'<header class="top">{_MENU}</header>'
_HEAD = f'<link rel="stylesheet" href="{STYLE}">'


def story_page(name: str, story: str) -> str:
    return f"{name}-{story.lower()}.html"


def playing(title: str, parts: Sequence[Mapping[str, str]], beside: str = "", predict: bool = False) -> str:
    body = _TOP + html.player(title, parts, beside=beside and f"<nav>{beside}</nav>", predict=predict)
    return html.page(f"{title} · bicut", f'{_HEAD}\n<script src="{SCRIPT}"></script>', body, playing=True)


def story_links(name: str, graph: GraphDocument, current: str = "") -> str:
    marks = {story: ' aria-current="page"' * (story == current) for story in of_graph(graph)}
    return "".join(f'<a href="{story_page(name, story)}"{mark}>{story}</a>' for story, mark in marks.items())


def _text(title: str, body: str) -> str:
    return html.page(title, _HEAD, f'{_TOP}<main class="text"><h1>{escape(title)}</h1>\n{body}</main>')


def _card(name: str, graph: GraphDocument, words: str) -> str:
    return (
        f'<li><img src="pictures/{name}.svg" alt="" loading="lazy"><h3>{escape(graph.title)}</h3>'
        f"<p>{escape(words)}</p><div>{story_links(name, graph)}</div></li>"
    )


def _cards(heading: str, graphs: Graphs) -> str:
    cards = (
        _card(name, graph, graph.lesson or f"{len(graph.nodes):,} nodes and {len(graph.arcs):,} arcs.")
        for name, graph in graphs.items()
    )
    return f'<h2>{heading}</h2><ul class="cards">{"".join(cards)}</ul>' * bool(graphs)


def front(given: Graphs, samples: Graphs) -> str:
    opening = story_page(next(iter(samples)), "Walkthrough")
    snippet = f'<iframe src="{opening}#step=6" width="100%" height="640" allow="fullscreen"></iframe>'
    return _text(
        "What is a bicut?",
        f"""<p>A <b>bicut</b> is a set of arcs whose removal leaves two nodes that cannot reach each
other. Two minimum cuts give one that costs at most twice the cheapest. Here you can step through the
algorithm that beats that factor, with 2 − 1/448. You need to know only maximum flows and minimum cuts.</p>
<p><a class="start" href="lesson.html">Start the lesson</a></p>
<iframe src="{opening}" title="The algorithm, step by step" allow="fullscreen"></iframe>
{_cards("Graphs", given)}{_cards("Samples", samples)}
<h2>In your own page</h2>
<p>Each step has an address, which the address bar shows. In a frame, a page shows the player alone:</p>
<pre tabindex="0">{escape(snippet)}</pre>
<p>The paper: K. Bérczi, K. Chandrasekaran, T. Király, E. Lee and C. Xu, <i>Beating the 2-approximation factor
for global bicut</i>, 2018. doi:10.1007/s10107-018-1270-8</p>""",
    )


def lab(samples: Graphs) -> str:
    cards = "".join(
        _card(record.sample, samples[record.sample], f"{record.summary} This one has N = {record.n}.")
        for record in RECORDS
        if record.sample in samples
    )
    return _text(
        "How good is the algorithm really?",
        f"""<p>The paper proves a factor of 2 − 1/448. The same algorithm is within 17/9, and on the first
graph below it is off by nearly {RECORDS[0].limit}.</p><p>{escape(STANDING)}</p>
<h2>The worst graphs known</h2><ul class="cards">{cards}</ul>""",
    )


def symbols() -> str:
    rows = (
        f'<tr><th scope="row">{escape(term)}</th><td>{escape(words)}</td></tr>'
        for term, words in GLOSSARY.items()
    )
    return _text("Symbols", f"<table>{''.join(rows)}</table>")


def sheets(numbers: Sequence[int]) -> str:
    links = "".join(f'<li><a href="sheet-{number}.html">Sheet {number}</a></li>' for number in numbers)
    return _text(
        "Sheets to print",
        f"<p>Each has five exercises, and its key on a page of its own.</p><ul>{links}</ul>",
    )
