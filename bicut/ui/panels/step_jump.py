"""Opening a story at the frame that a choice has just changed."""

import streamlit as st

from bicut.story.frame import Story
from bicut.ui.frame import state


def step_for(choice: str, story: Story, title: str) -> int | None:
    """If the choice is new, return the first step whose title starts so. A link's own step comes first."""
    chosen, key = state.choice(choice), f"jump-{choice}"
    seen = st.session_state.get(key, chosen if "step" in st.query_params else None)
    st.session_state[key] = chosen
    steps = (step for step, frame in enumerate(story.frames, 1) if frame.title.startswith(title))
    return None if chosen in (None, seen) else next(steps, None)
