"""Stories that follow each other in one player, so that a clicker never has to leave full screen."""

from collections.abc import Mapping

import streamlit as st

from bicut.story.frame import Story
from bicut.ui.frame import state
from bicut.ui.panels import pickers
from bicut.ui.player import show_story


class Series:
    """The choice `choice` holds one of the keys of `titles`."""

    def __init__(self, choice: str, titles: Mapping[str, str]) -> None:
        self._choice, self._titles, self._names = choice, titles, list(titles)
        # A new graph clears the choices, and must not restart the series.
        kept, chosen = f"series-{choice}", state.choice(choice)
        st.session_state[kept] = (
            chosen if chosen in self._names else st.session_state.get(kept, self._names[0])
        )
        self.at = self._names.index(st.session_state[kept])
        if self.at:
            state.choose(choice, self._names[self.at])  # so that links hold it

    def picker(self, noun: str) -> None:
        """Show a list and two buttons in the current container, best a horizontal one."""
        names = self._names
        st.selectbox(
            noun,
            names,
            format_func=lambda name: f"{names.index(name) + 1} of {len(names)}: {self._titles[name]}",
            label_visibility="collapsed",
            width=320,
            **pickers.remembered(self._choice, names[self.at], names.__contains__),
        )
        st.button("Previous", disabled=self.at == 0, on_click=self._move, args=(-1,))
        if self.at + 1 < len(names):
            st.button(f"Next {noun.lower()}", on_click=self._move, args=(1,))

    def show(self, story: Story, *, key: str) -> None:
        def leave(way: int) -> None:
            self._move(way)
            st.session_state[f"{key}-backwards"] = way < 0

        step = len(story.frames) if st.session_state.pop(f"{key}-backwards", False) else None
        ways = [way for way in (-1, 1) if 0 <= self.at + way < len(self._names)]
        with st.container(key=f"{key}-player"):
            show_story(story, key=key, predict=True, step=step, ways=ways, on_leave=leave, on_open=self._open)

    def _open(self, name: str) -> None:
        if name in self._names:
            state.choose(self._choice, name)

    def _move(self, way: int) -> None:
        state.choose(self._choice, self._names[max(0, min(self.at + way, len(self._names) - 1))])
