"""Widgets whose values are the visitor's choices, so they outlive a page switch and travel in links."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import streamlit as st

from bicut.ui import state

Option = TypeVar("Option")
_NEXT = "next-terminal"


def remembered(name: str, default: Option, valid: Callable[[Any], bool]) -> dict[str, Any]:
    """Return the arguments that tie a widget to the choice `name`."""
    key, value = f"choice-{name}", state.choice(name)
    st.session_state[key] = value if type(value) is type(default) and valid(value) else default
    return {"key": key, "on_change": lambda: state.choose(name, st.session_state[key])}


def one_of(name: str, options: Sequence[str]) -> dict[str, Any]:
    """As `remembered`, for a widget with options. The first is the default."""
    return {"options": options, **remembered(name, options[0], options.__contains__)}


def terminal_picker(roles: str, *, key: str) -> tuple[str, ...]:
    """Show a list of nodes for each terminal, and which of them a click on the picture sets."""
    current = state.terminals(roles)
    for role, node in zip(roles, current, strict=True):
        widget = f"{key}-{role}"
        st.session_state[widget] = node
        st.selectbox(
            role,
            state.graph().nodes,
            key=widget,
            width=110,
            on_change=lambda role, widget: _assign(roles, role, st.session_state[widget]),
            args=(role, widget),
        )
    st.segmented_control("A click sets", required=True, **one_of(_NEXT, list(roles)))
    return current


def clicked(node: str | None, roles: str) -> None:
    """Give a clicked node the terminal whose turn it is, and run the page again."""
    if node is None:
        return
    role = state.choice(_NEXT) if state.choice(_NEXT) in list(roles) else roles[0]
    _assign(roles, role, node)
    state.choose(_NEXT, roles[(roles.index(role) + 1) % len(roles)])
    st.rerun()


def with_node(nodes: Sequence[str], place: int, node: str) -> list[str]:
    """Put a node at a place. If it is at another already the two trade places, so all stay distinct."""
    return [node if at == place else nodes[place] if held == node else held for at, held in enumerate(nodes)]


def _assign(roles: str, role: str, node: str) -> None:
    for name, held in zip(roles, with_node(state.terminals(roles), roles.index(role), node), strict=True):
        state.choose(name, held)


def k_picker(size: int) -> int:
    """Show the number of parts of a separating k-cut."""
    binding = remembered("k", min(3, size), range(2, size + 1).__contains__)
    return int(st.number_input("k", 2, size, width=120, **binding))
