"""The site's pages. They link to each other relatively, so their folder can go anywhere."""

from collections.abc import Mapping, Sequence
from html import escape

from bicut.graph.document import GraphDocument
from bicut.lab.bound.checker import STANDING
from bicut.lab.records import RECORDS
from bicut.render.painters import html
from bicut.render.stages.offline import solved_stages
from bicut.site.stories import liveliest, of_graph
from bicut.story.glossary import GLOSSARY
from bicut.story.stages.leads import LEADS

Graphs = Mapping[str, GraphDocument]  # by the name that their files have
STYLE, SCRIPT = "assets/site.css", "assets/player.js"
_LINKS = {"index": "bicut", "lesson": "Lesson", "practice": "Practice", "lab": "Lab", "symbols": "Symbols"}
_MENU = "".join(f'<a href="{name}.html">{text}</a>' for name, text in _LINKS.items())
_TOP = f'<header class="top">{_MENU}</header>'
_HEAD = f'<link rel="stylesheet" href="{STYLE}">'


def story_page(name: str, story: str) -> str:
    return f"{name}-{story.lower()}.html"


def playing(title: str, parts: Sequence[Mapping[str, str]], beside: str = "", predict: bool = False) -> str:
    return _scripted(
        title, html.player(title, parts, beside=beside and f"<nav>{beside}</nav>", predict=predict)
    )


def stages(name: str, graph: GraphDocument) -> str:
    """Return the graph's Stages, whose panels lead to their steps in its stories."""
    trace = liveliest(graph)
    told = {title: story(graph) for title, story in of_graph(graph).items()}
    links = {
        pane: (lead.page, f"{story_page(name, lead.page)}#step={lead.step_in(told[lead.page])}")
        for pane, lead in LEADS.items()
        # The Chain page of a graph with terminals is about those.
        if trace.iteration and not (lead.page == "Chain" and {"s", "t"} <= set(graph.terminals))
    }
    solved = solved_stages(graph, trace.iteration.nodes if trace.iteration else None)
    menu = f"<nav>{story_links(name, graph, 'Stages')}</nav>"
    return _scripted(graph.title, html.stages(graph.title, solved, links, menu))


def _scripted(title: str, main: str) -> str:
    return html.page(
        f"{title} · bicut", f'{_HEAD}\n<script src="{SCRIPT}"></script>', _TOP + main, playing=True
    )


def story_links(name: str, graph: GraphDocument, current: str = "") -> str:
    marks = {story: ' aria-current="page"' * (story == current) for story in ("Stages", *of_graph(graph))}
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
    opening = story_page(first := next(iter(samples)), "Walkthrough")
    snippet = f'<iframe src="{opening}#step=6" width="100%" height="640" allow="fullscreen"></iframe>'
    return _text(
        "What is a bicut?",
        f"""<p>A <b>bicut</b> is a set of arcs whose removal leaves two nodes that cannot reach each
other. Two minimum cuts give one that costs at most twice the cheapest. Below is the algorithm that beats
that factor, with 2 − 1/448: drag a weight, and each stage follows. You need to know only maximum
flows and minimum cuts.</p>
<p><a class="start" href="lesson.html">Start the lesson</a></p>
<iframe src="{story_page(first, "Stages")}" title="The algorithm's stages" allow="fullscreen"></iframe>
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
        f"<p>Each has its key on a page of its own.</p><ul>{links}</ul>",
    )
