"""Opening a file or pasted text, correcting how it was read, and downloading the graph."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from html import escape
from typing import Any

import streamlit as st

from bicut.formats import ReadOptions, Unreadable, read_bytes, write_bytes
from bicut.formats.options import FORMATS
from bicut.formats.preview import PreviewArc, PreviewRow
from bicut.formats.raw_graph import DOUBT, Choices
from bicut.formats.writing import check_names
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import show
from bicut.render.geometry.placement import placed
from bicut.ui.frame import state
from bicut.ui.frame.escaping import plain
from bicut.ui.frame.navigation import PAGES

_AUTOMATIC = "Automatic"
_ZONES = "Zones to keep (or type their names)"
_UNSEEN_NOTES = "upload-unseen-notes"
_ENCODINGS = {
    "UTF-8": "utf-8",
    "Western": "cp1252",
    "Western (Mac)": "mac_roman",
    "Central European": "cp1250",
    "Cyrillic": "cp1251",
    "Greek": "cp1253",
    "Turkish": "cp1254",
    "Hebrew": "cp1255",
    "Arabic": "cp1256",
    "Baltic": "cp1257",
    "Japanese": "cp932",
    "Chinese, simplified": "gb18030",
    "Chinese, traditional": "big5",
    "Korean": "cp949",
    "UTF-16": "utf-16",
}
_DOWNLOADS = {
    "json": ("JSON", "application/json", "Keeps everything: positions, terminals and title"),
    "csv": ("CSV", "text/csv", "One arc in each row, for spreadsheets and Gephi"),
    "graphml": ("GraphML", "application/xml", "For NetworkX, igraph, Gephi and yEd"),
    "dot": ("DOT", "text/vnd.graphviz", "For Graphviz"),
}
_FLAG = re.compile(r" \(--[a-z][^()]*\)")  # a note's hint for the command line
_MENU_OF_FLAG = {
    "--source-column": "From",
    "--target-column": "To",
    "--weight": "Weight",
    "--unweighted": "Weight",
    "--reverse": "Arcs",
    "--format": "Format",
    "--header": "First row",
    "--no-header": "First row",
    "--decimal": "Decimal mark",
    "--encoding": "Encoding",
    "--merge-names": "Names that look alike",
    "--missing-weight": "Missing weights",
    "--directed": "Direction",
    "--keep-zones": _ZONES,
    "--sheet": "Sheet",
}
_PREVIEW_STYLE = """<style>
.bicut-preview { max-height: 14rem; overflow: auto; border: 1px solid #8884; border-radius: 0.5rem; }
.bicut-preview dl { width: max-content; min-width: 100%; margin: 0; padding: 0; font-size: 0.8rem; }
.bicut-preview :is(dt, dd) { margin: 0; padding: 0.1rem 0.5rem; white-space: pre; font-weight: normal; }
.bicut-preview dt { background: #8882; font-family: "Source Code Pro", monospace; font-size: 0.75rem; }
.bicut-preview dd { padding-left: 1.5rem; }
</style>"""

Changes = Mapping[str, Any]  # to the options


@dataclass(frozen=True)
class _Upload:
    """The last input, kept so that it can be read again with other options."""

    name: str
    data: bytes
    options: ReadOptions
    choices: Choices
    notes: tuple[str, ...] = ()
    preview: tuple[PreviewRow, ...] = ()
    document: GraphDocument | None = None
    problem: str = ""


def upload_panel() -> None:
    st.file_uploader(
        "Open a graph file",
        key="upload-file",
        on_change=_take_file,
        help="Edge lists, adjacency lists and matrices (CSV, text, Excel, Parquet, Arrow), GraphML, GML, "
        "GEXF, Pajek, DOT, DIMACS, Matrix Market, JSON, GeoJSON, TNTP, UCINET DL, SIF, LGL, LEDA, GDF and "
        "TGF, gzipped or not.",
    )
    second = st.expander("Add places or labels from a second file", key="upload-second", on_change="rerun")
    if second.open:
        second.file_uploader(
            "A row for each node: its name, and x and y, latitude and longitude, or a label",
            key="upload-nodes",
            on_change=_take_node_table,
        )
    report = st.container()
    with st.expander("Paste instead"), st.form("upload-form", border=False):
        st.text_area(
            "Cells from a spreadsheet, or the text of any graph file",
            key="upload-text",
            placeholder="source,target,weight\na,b,3\nb,a,1",
        )
        st.form_submit_button("Read the text", on_click=_take_text)
    if upload := st.session_state.get("upload"):
        with report:
            if upload.document == state.graph() and st.button("See every stage on it", type="primary"):
                st.switch_page(PAGES["Stages"])
            _report(upload)


def front_door() -> None:
    """Take a file and go to Stages. One that is unreadable or ambiguous goes where it can be corrected."""
    if file := st.file_uploader("A graph file, in any of the usual formats", key="front-door"):
        _read(file.name, file.getvalue(), ReadOptions())
        upload: _Upload = st.session_state["upload"]
        if upload.problem or any(note.startswith(DOUBT) for note in upload.notes):
            st.session_state["source"] = "File"
            st.switch_page(PAGES["Graph"])
        st.session_state[_UNSEEN_NOTES] = upload.notes
        st.switch_page(PAGES["Stages"])


def tell_assumptions() -> None:
    """Say what was assumed of a file that came in by the front door."""
    if notes := st.session_state.pop(_UNSEEN_NOTES, None):
        words = " ".join(plain(_FLAG.sub("", note)) for note in notes)
        st.toast(f"{words} You can correct this on the Graph page, under File.", duration="infinite")


def download_buttons(document: GraphDocument) -> None:
    stem = re.sub(r"\W+", "-", document.title).strip("-").lower()[:60] or "graph"
    st.caption("Download the current graph")
    with st.container(horizontal=True, gap="xsmall"):
        for format, (label, mime, purpose) in _DOWNLOADS.items():
            try:
                check_names(document, format)
            except BicutError as error:
                st.button(label, disabled=True, help=plain(error))
                continue
            data = partial(write_bytes, document, format)
            st.download_button(label, data, f"{stem}.{format}", mime, help=purpose, on_click="ignore")


def _take_file() -> None:
    if file := st.session_state["upload-file"]:
        _read(file.name, file.getvalue(), ReadOptions(node_table=st.session_state.get("upload-nodes")))


def _take_node_table() -> None:
    """It goes with the file that the graph came from, or else with the graph as it is now."""
    upload: _Upload | None = st.session_state.get("upload")
    table, current = st.session_state["upload-nodes"], state.graph()
    if upload and not _is_outdated(upload):
        _read(upload.name, upload.data, replace(upload.options, node_table=table))
    elif table:
        _read(current.title or "This graph", write_bytes(current, "json"), ReadOptions(node_table=table))


def _take_text() -> None:
    _read(
        "Pasted text",
        st.session_state["upload-text"].encode(errors="replace"),
        ReadOptions(node_table=st.session_state.get("upload-nodes")),
    )


def _read(name: str, data: bytes, options: ReadOptions) -> None:
    """Make it the current graph, unless there is a problem."""
    if options.node_table is not None:
        options.node_table.seek(0)
    try:
        reading = read_bytes(data, name, options)
    except Unreadable as error:
        st.session_state["upload"] = _Upload(name, data, options, error.choices, problem=str(error))
        return
    upload = _Upload(name, data, options, reading.choices, reading.notes, reading.preview)
    if len(reading.document.nodes) < 2:
        what = "its largest strongly connected component" if options.largest_scc else "the graph"
        upload = replace(upload, problem=f"{name}: {what} has only one node, and a cut needs two.")
    else:
        state.set_graph(placed(replace(reading.document, title=reading.document.title or name)), fresh=True)
        upload = replace(upload, document=state.graph())
    st.session_state["upload"] = upload


def _is_outdated(upload: _Upload) -> bool:
    document, current = upload.document, state.graph()
    return document is not None and (document.nodes, document.arcs) != (current.nodes, current.arcs)


def _report(upload: _Upload) -> None:
    """The menus that settle a doubt or an error stand right below it, and the others are folded away."""
    document = upload.document
    if _is_outdated(upload):
        # A correction now would silently undo the user's later work.
        st.button(
            f"Go back to {plain(upload.name)}",
            on_click=_read,
            args=(upload.name, upload.data, upload.options),
        )
        return
    doubts = [note for note in upload.notes if note.startswith(DOUBT)]
    if document is None:
        st.error(f"{_worded(upload.problem)} The current graph stays.")
    else:
        count = len(document.arcs) // (1 + document.undirected)
        links = ("edge" if document.undirected else "arc") + "s" * (count != 1)
        size = f"{plain(upload.name)}: {len(document.nodes):,} nodes and {count:,} {links}"
        if doubts:
            heading = f"**{size}, but this may be the wrong graph.**"
            st.warning("\n\n".join([heading, *map(_worded, doubts)]))
        else:
            st.success(f"{size}.")
    menus = _menus(upload) if upload.data.strip() else {}
    hints = " ".join(_FLAG.findall(" ".join([upload.problem, *doubts])))
    urgent = {_MENU_OF_FLAG.get(flag) for flag in re.findall(r"--[a-z-]+", hints)}
    _show_menus({label: menu for label, menu in menus.items() if label in urgent}, upload)
    if document:
        if upload.preview:
            st.caption("The first rows, each above the arcs made of it")
            st.html(_PREVIEW_STYLE + _preview(upload.preview))
        st.caption("\n".join(f"- {_worded(note)}" for note in upload.notes if note not in doubts))
    if menus:
        with st.expander("Correct how it is read", key="upload-corrections"):
            _show_menus({label: menu for label, menu in menus.items() if label not in urgent}, upload)


def _worded(message: str) -> str:
    return plain(_FLAG.sub("", message))


def _preview(preview: tuple[PreviewRow, ...]) -> str:
    """A row keeps to one line, and the box scrolls sideways."""
    rows = "".join(
        f'<dt title="{row.place}">{escape(row.text.expandtabs(4))}</dt><dd>{_arcs_cell(row.arcs)}</dd>'
        for row in preview
    )
    return (
        f'<div class="bicut-preview" role="region" aria-label="First rows" tabindex="0"><dl>{rows}</dl></div>'
    )


def _arcs_cell(arcs: tuple[PreviewArc, ...]) -> str:
    lines = [
        f"{escape(arc.tail[:40])} {'—' if arc.undirected else '→'} {escape(arc.head[:40])}, "
        f"weight&nbsp;{show(arc.weight)}"
        for arc in arcs[:3]
    ]
    return "<br>".join(lines + ["<i>and more</i>"] * (len(arcs) > 3)) or "<i>no arc</i>"


def _menus(upload: _Upload) -> dict[str, dict[str, Changes]]:
    options, choices = upload.options, upload.choices
    # Columns and weights that were chosen for one table mean nothing in another.
    afresh = {"source_column": None, "target_column": None, "weight": None}
    menus: dict[str, dict[str, Changes]] = {}
    if choices.columns:
        for label, end, other in (("From", "source", "target"), ("To", "target", "source")):
            mine, others = getattr(choices, end), getattr(choices, other)
            menus[label] = {
                name: {f"{end}_column": name, f"{other}_column": mine if name == others else others}
                for name in choices.columns[:200]
            }
    menus["Weight"] = {
        _AUTOMATIC: {"weight": None, "unweighted": False},
        "None: each arc is 1": {"weight": None, "unweighted": True},
        **{name: {"weight": name, "unweighted": False} for name in choices.weights},
    }
    menus["Direction"] = {
        label: {"directed": label == "Directed", "undirected": label == "Undirected"}
        for label in (_AUTOMATIC, "Directed", "Undirected")
    }
    menus["Arcs"] = {"As listed": {"reverse": False}, "Reversed": {"reverse": True}}
    formats = {re.sub("^an? ", "", one.title): format for format, one in FORMATS.items()}
    menus["Format"] = _menu(
        "format", {text[0].upper() + text[1:]: one for text, one in formats.items()}, afresh
    )
    if choices.columns or options.header is not None:
        menus["First row"] = _menu("header", {"A header": True, "An arc": False}, afresh)
    menus["Decimal mark"] = _menu("decimal", {"Point: 1.5": "point", "Comma: 1,5": "comma"}, {})
    if len(choices.sheets) > 1:
        menus["Sheet"] = _menu("sheet", {sheet: sheet for sheet in choices.sheets}, afresh)
    if not choices.sheets and not upload.data.isascii():
        menus["Encoding"] = _menu("encoding", _ENCODINGS, afresh)
    if "node_ids" in choices.offered:
        menus["Node names"] = {"Labels": {"node_ids": False}, "Ids": {"node_ids": True}}
    if "merge_names" in choices.offered or options.merge_names is not None:
        menus["Names that look alike"] = _menu("merge_names", {"One node": True, "Apart": False}, {})
    if "missing_weight" in choices.offered:
        menus["Missing weights"] = _menu("missing_weight", {"Weigh 1": 1, "No arc": 0}, {})
    if "keep_zones" in choices.offered:
        kept = dict.fromkeys([("all",), ("none",), options.keep_zones or ("all",)])
        menus[_ZONES] = _menu("keep_zones", {", ".join(zones): zones for zones in kept}, {})
    if "flip_y" in choices.offered:
        menus["Positions"] = {_AUTOMATIC: {"flip_y": False}, "Upside down": {"flip_y": True}}
    menus["Keep"] = {"All nodes": {"largest_scc": False}, "Largest strong component": {"largest_scc": True}}
    return menus


def _show_menus(menus: dict[str, dict[str, Changes]], upload: _Upload) -> None:
    shown = replace(upload.options, source_column=upload.choices.source, target_column=upload.choices.target)
    for number, (label, menu) in enumerate(menus.items()):
        if number % 2 == 0:
            row = st.columns(min(2, len(menus)), gap="xsmall")
        key = f"upload-{label}"
        st.session_state[key] = next((entry for entry in menu if _is_in_force(menu[entry], shown)), None)
        row[number % 2].selectbox(
            label,
            list(menu),
            key=key,
            on_change=_correct,
            args=(key, menu),
            accept_new_options=label == _ZONES,
        )


def _menu(option: str, values: Mapping[str, object], also: Changes) -> dict[str, Changes]:
    return {label: {option: value, **also} for label, value in {_AUTOMATIC: None, **values}.items()}


def _is_in_force(changes: Changes, options: ReadOptions) -> bool:
    """An entry's own changes come first. Those after them only clear what they would leave stale."""
    first, *others = changes
    own = [first, *(name for name in others if isinstance(changes[name], bool))]
    return all(getattr(options, name) == changes[name] for name in own)


def _correct(key: str, menu: Mapping[str, Changes]) -> None:
    upload: _Upload = st.session_state["upload"]
    entry = st.session_state[key]
    typed = {"keep_zones": entry} if key.endswith(_ZONES) else {}
    _read(upload.name, upload.data, replace(upload.options, **menu.get(entry, typed)))
