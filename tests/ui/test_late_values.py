"""A browser may send a widget's old value after the page has set a new one."""

from tests.ui.pages import running


def test_the_show_controls_old_value_cannot_undo_a_tuple_set_by_hand():
    app = running("Walkthrough", sample="growing-wins")
    lit = app.button_group(key="walk-show").id
    app.selectbox(key="walk-tuple-x").select("f").run()
    assert app.selectbox(key="walk-tuple-x").value == "f"
    assert app.button_group(key="walk-show-unlit").value is None
    assert lit not in [group.id for group in app.button_group]
