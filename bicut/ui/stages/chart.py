"""Every quantity against one weight, in Vega-Lite. The board lays its slider and cursor over the plot."""

import math
from typing import Any

from bicut.graph.weights import Weight
from bicut.records.stages import Range, Stages
from bicut.render.stages.bars import COLOURS
from bicut.render.theme import STROKES, THEMES
from bicut.story.stages.line import turns
from bicut.story.stages.panes import STAGES

Spec = dict[str, Any]

HEIGHT = 96  # host.js scales it to the board's place for it
_MARGINS = {"left": 42, "right": 112, "top": 14, "bottom": 5}  # stages.css leaves the same at the sides
_SERIES = (f"μ₁, {STAGES[0]}", *STAGES[1:], "σ", "β, optimum")
# Lines often coincide, so each is narrower than those that it may cover.
_WIDTHS = (10, 8, 6, 4, 2.2, 1.4, 1.4)
_DASHES = {_SERIES[-2]: [7, 4], _SERIES[-1]: [2, 2]}


def chart(values: Range, dark: bool) -> Spec:
    """The weights stand at equal distances, as the slider's ticks do. An infinite value leaves a gap."""
    theme = THEMES["dark" if dark else "light"]
    rows: list[Spec] = [
        {"tick": tick, "series": series, "value": float(amount) if amount < math.inf else None}
        for tick, stages in enumerate(values.stages.values())
        for series, amount in _amounts(stages).items()
    ]
    ticks = {"domain": [0, len(values.stages) - 1], "nice": False}
    x = {"field": "tick", "type": "quantitative", "axis": None, "scale": ticks}
    legend = {"title": None, "orient": "none", "legendX": {"expr": "width + 12"}, "legendY": -11}
    legend |= {
        "rowPadding": 0,
        "clipHeight": 12,
        "labelFontSize": 11,
        "labelColor": theme["ink"],
        "symbolType": "stroke",
    }
    colours = {"domain": _SERIES, "range": (*COLOURS, STROKES["cut"].dark, theme["ink"])}
    encoding = {
        "x": x,
        "y": _upward([row["value"] for row in rows if row["value"]]),
        "color": {
            "field": "series",
            "scale": colours,
            "legend": legend | {"symbolStrokeWidth": 4, "symbolDash": []},
        },
    }
    lines = [
        {
            "transform": [{"filter": {"field": "series", "equal": series}}],
            "mark": {
                "type": "line",
                "strokeWidth": width,
                "strokeDash": _DASHES.get(series, []),
                "aria": False,
            },
            "encoding": encoding,
        }
        for series, width in zip(_SERIES, _WIDTHS, strict=True)
    ]
    return {
        "description": "σ, μ₁, the four candidates and β against the chosen weight",
        "autosize": {"type": "none", "contains": "padding"},
        "padding": _MARGINS,
        "background": "transparent",
        "layer": [*_turn_layers(values, x, theme), {"data": {"values": rows}, "layer": lines}],
    }


def _upward(amounts: list[float]) -> Spec:
    """On a real network a tuple may cost a hundred times the optimum, which would then look flat."""
    scale: Spec = {"zero": False, "nice": False}
    axis: Spec = {"title": None, "tickCount": 3}
    axis["labelExpr"] = "format(datum.value, datum.value < 1e4 ? '.4~g' : '.3~s')"
    if amounts and max(amounts) > 30 * (least := min(amounts)):
        scale |= {"type": "symlog", "constant": least}
        powers = range(math.ceil(math.log10(least)), math.floor(math.log10(max(amounts))) + 1)
        axis["values"] = [10.0**power for power in powers[:: 1 + len(powers) // 5]]
    return {"field": "value", "type": "quantitative", "scale": scale, "axis": axis}


def _amounts(stages: Stages) -> dict[str, Weight]:
    amounts = dict(zip(_SERIES, stages.prices, strict=False)) | {"σ": stages.step_one.sigma}
    return amounts | ({_SERIES[-1]: stages.trace.optimum.value} if stages.trace else {})


def _turn_layers(values: Range, x: Spec, theme: dict[str, str]) -> list[Spec]:
    """A rule at each turn, with its words where there is room. A new winner has the first claim on that."""
    ticks = {weight: tick for tick, weight in enumerate(values.stages)}
    marks = {ticks[weight]: words for weight, words in turns(values).items()}
    named: list[int] = []
    for tick in sorted(marks, key=lambda tick: not marks[tick].endswith("wins")):
        if all(abs(tick - other) > len(ticks) / 6 for other in named):
            named.append(tick)
    data = {"values": [{"tick": tick, "words": words * (tick in named)} for tick, words in marks.items()]}
    text = {"type": "text", "y": -8, "fontSize": 11, "color": theme["ink"]}
    return [
        {"data": data, "mark": {"type": "rule", "color": theme["muted"]}, "encoding": {"x": x}},
        {"data": data, "mark": text, "encoding": {"x": x, "text": {"field": "words"}}},
    ] * bool(marks)
