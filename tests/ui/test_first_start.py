"""While a first start compiles the solver, a page draws its graph."""

import threading

from streamlit.testing.v1 import AppTest

from bicut.ui.background import jobs


def page(ready, name):
    import streamlit as st

    from bicut.examples import samples
    from bicut.ui.background import jobs

    def solver(document, name, progress):
        return ready.wait(10)

    st.text(jobs.run(solver, samples.load("fan"), name))


def test_the_graph_is_drawn_before_the_solver_is_ready(monkeypatch):
    ready, drawn = threading.Event(), []
    monkeypatch.setattr(jobs, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(jobs, "is_compiling", lambda: True)
    monkeypatch.setattr(jobs, "show_story", lambda story, **_: (drawn.append(story), ready.set()))
    app = AppTest.from_function(page, args=(ready, "first"), default_timeout=30).run()
    assert app.text[0].value == "True"
    assert [len(story.frames) for story in drawn] == [1]


def test_a_slow_job_of_a_compiled_solver_draws_nothing(monkeypatch):
    ready, drawn = threading.Event(), []
    monkeypatch.setattr(jobs, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(jobs, "is_compiling", ready.set)
    monkeypatch.setattr(jobs, "show_story", lambda story, **_: drawn.append(story))
    app = AppTest.from_function(page, args=(ready, "later"), default_timeout=30).run()
    assert app.text[0].value == "True"
    assert not drawn
