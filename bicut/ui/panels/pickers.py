"""Widgets whose values are the visitor's choices, so they outlive a page switch and travel in links."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from bicut.ui.frame import state

Option = TypeVar("Option")
_NEXT = "next-terminal"


def remembered(name: str, default: Option, valid: Callable[[Any], bool]) -> dict[str, Any]:
    """Return the arguments that tie a widget to the choice `name`."""
    # A widget in a closed menu sends its old value back, so another graph gets another widget.
    key, value = f"choice-{name}-{state.visit().lineage}", state.choice(name)
    st.session_state[key] = value if type(value) is type(default) and valid(value) else default
    return {"key": key, "on_change": lambda: state.choose(name, st.session_state[key])}


def one_of(name: str, options: Sequence[str]) -> dict[str, Any]:
    """As `remembered`, for a widget with options. The first is the default."""
    return {"options": options, **remembered(name, options[0], options.__contains__)}


def node_lists(letters: str, nodes: Sequence[str], choose: Callable[[list[str]], None], key: str) -> None:
    """Show a list for each of some distinct nodes in the current container, best a horizontal one."""
    for place, letter in enumerate(letters):
        widget = f"{key}-{letter}"
        st.session_state[widget] = nodes[place]
        st.selectbox(
            letter,
            state.graph().nodes,
            format_func=f"{letter} = {{}}".format,
            key=widget,
            on_change=lambda place, widget: choose(with_node(nodes, place, st.session_state[widget])),
            args=(place, widget),
            label_visibility="collapsed",
            width=118 if max(map(len, nodes)) <= 4 else "stretch",
        )


def terminal_picker(roles: str, *, key: str) -> tuple[str, ...]:
    """Show a list of nodes for each terminal, and which of them a click on the picture sets."""
    current = state.terminals(roles)
    node_lists(roles, current, partial(_set_terminals, roles), key)
    with st.container(horizontal=True, vertical_alignment="center", width="content", gap="xsmall"):
        st.caption("A click sets", width="content")
        st.segmented_control(
            "A click sets", required=True, label_visibility="collapsed", **one_of(_NEXT, list(roles))
        )
    return current


def clicked(node: str | None, roles: str) -> None:
    """Give a clicked node the terminal whose turn it is, and run the page again."""
    if node is None:
        return
    role = state.choice(_NEXT) if state.choice(_NEXT) in list(roles) else roles[0]
    _set_terminals(roles, with_node(state.terminals(roles), roles.index(role), node))
    state.choose(_NEXT, roles[(roles.index(role) + 1) % len(roles)])
    st.rerun()


def with_node(nodes: Sequence[str], place: int, node: str) -> list[str]:
    """Put a node at a place. If it is at another already the two trade places, so all stay distinct."""
    return [node if at == place else nodes[place] if held == node else held for at, held in enumerate(nodes)]


def _set_terminals(roles: str, nodes: Sequence[str]) -> None:
    for role, node in zip(roles, nodes, strict=True):
        state.choose(role, node)


def k_picker(size: int) -> int:
    """Show the number of parts of a separating k-cut."""
    counts = range(2, size + 1)
    binding = remembered("k", min(3, size), counts.__contains__)
    k: int = st.selectbox(
        "k", counts, format_func="k = {}".format, label_visibility="collapsed", width=100, **binding
    )
    return k


def number_picker(label: str, name: str, default: int, most: int) -> int:
    """Show a number from 1 to `most` with its label beside it, in a horizontal container."""
    st.caption(label, width="content")
    binding = remembered(name, default, range(1, most + 1).__contains__)
    return int(st.number_input(label, 1, most, width=130, label_visibility="collapsed", **binding))
