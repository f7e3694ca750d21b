import re

from playwright.sync_api import expect

from bicut.graph.document import GraphDocument
from tests.browser.helpers import says, select, settled, still
from tests.proof.test_ledger import tight
from tests.proof.test_story import document
from tests.solvers.brute import hard


def press(page, name):
    page.get_by_role("button", name=name).or_(page.get_by_role("radio", name=name)).click()
    settled(page)


def claim(page, tab, name):
    page.get_by_role("tab", name=tab, exact=True).click()
    return page.get_by_role("region", name=name, exact=True)


def shows_alphas(page, case):
    press(page, "Fig. 4")
    expect(page.locator(".player .title")).to_contain_text(f"Fig. 4 for this tuple: {case}")


def pixels(page):
    still(page, "0")
    return page.locator(".player .picture").screenshot()


def test_the_alphas_on_the_graph_and_in_figure_4(visit):
    page = visit("Proof", sample="six-alphas")
    title, alphas = page.locator(".player .title"), page.locator(".player .quantities li")
    expect(title).to_contain_text("An optimal pair")
    page.get_by_role("slider", name="Step").fill("4")
    expect(title).to_contain_text("α₁…α₆ on the graph: Case 3")
    expect(alphas).to_have_text([re.compile(rf"α{digit}\s*10") for digit in "₁₂₃₄₅₆"])
    page.get_by_label("Forward").click()
    expect(title).to_contain_text("Fig. 4")
    before = pixels(page)
    alphas.nth(2).hover()
    assert pixels(page) != before
    for _ in range(2):
        page.get_by_label("Forward").click()
    expect(page.locator(".player .sentence")).to_contain_text("which costs 32")
    press(page, "Each claim")
    page.keyboard.press("ArrowRight")  # the switch keeps the focus, but the player has the keys
    expect(page.locator(".player .counter")).to_contain_text("2 /")
    press(page, "Fig. 4")
    expect(title).to_contain_text("Fig. 4 for this tuple: Case 3")


def test_the_ledger_follows_epsilon(visit):
    page = visit("Proof", sample="six-alphas")
    press(page, "Ledger")
    path = page.locator(".proof-path b")
    expect(page.locator(".proof-path")).to_contain_text(
        "at ε = 2/5"
    )  # the least at which the proof is needed
    page.get_by_role("slider").press("Home")
    expect(path).to_have_text(["Yes", "Case 3", "(B₁, Y′ ∪ A₁)"])
    seven = claim(page, "Case 3: the six α", "Proposition 7")
    expect(seven).to_contain_text("hypotheses not met")
    expect(seven).to_contain_text("(9) σ is too high (not met)")
    page.get_by_role("slider").press("ArrowRight")
    expect(page.locator(".proof-path")).to_contain_text("at ε = 1/300")
    expect(seven).to_be_visible()
    press(page, "Raise ε to 2/5")
    expect(path.first).to_have_text("No")
    expect(seven).to_contain_text("✓ holds")


def test_the_tight_sample_at_the_papers_epsilon(visit):
    page = visit("Proof", sample="cycle")
    press(page, "Ledger")
    press(page, "Open the tight sample")
    expect(page.locator(".proof-path")).to_contain_text("at ε = 1/448")
    bound = claim(page, "Case 3: the chain", "Case 3")
    expect(bound).to_contain_text("✓ holds")
    expect(bound).to_contain_text("slack 1997.06")
    press(page, "Each claim")
    expect(page.locator(".player .sentence")).to_contain_text("4004 equals")


def test_one_click_to_a_tuple_that_fits(visit):
    page = visit("Proof", sample="six-alphas")
    select(page, "z", "z = w")
    says(page, "The best cut that fits this guess costs 200; the optimum is 24.")
    page.get_by_role("radio", name="Liveliest").click()
    settled(page)
    shows_alphas(page, "Case 3")


def test_zero_and_undefined_alphas_offer_a_sample(visit):
    page = visit("Proof", sample="growing-wins")
    expect(page.locator(".st-key-alpha-notice")).to_contain_text("α₁ to α₄ are zero in Case 1")
    visit("Proof", sample="two-nodes")
    expect(page.locator(".player .title")).to_contain_text("Step 1 already has the answer")
    press(page, "Fig. 4")
    expect(page.locator(".st-key-alpha-notice")).to_contain_text("need four nodes")
    press(page, "Pictures")
    press(page, "Open a graph that needs it")
    shows_alphas(page, "Case 3")


def test_choosing_another_optimal_pair_moves_the_tuple_into_it(visit):
    page = visit("Proof", sample="fan")
    pairs = page.locator(".st-key-proof-pair")
    before = page.locator("[class*=st-key-proof-tuple] input").evaluate_all(
        "all => all.map(one => one.value)"
    )
    pairs.locator("input").click()
    option = page.get_by_role("option").nth(4)
    label = option.inner_text()
    option.click()
    settled(page)
    expect(pairs.locator("input")).to_have_value(re.compile(re.escape(label.split(":")[0])))
    after = page.locator("[class*=st-key-proof-tuple] input").evaluate_all("all => all.map(one => one.value)")
    assert after != before
    assert {value[4:] for value in after[:2]} == set(re.findall(r"\{(.*?)\}", label)[:2])
    shows_alphas(page, "Case")


def test_the_ledger_offers_the_tuple_that_the_proof_would_take(visit):
    page = visit("Proof", document=document(tight(ww1=1900, w1z1=1900, z1z=1900)))
    press(page, "Ledger")
    select(page, "x", "x = y")
    select(page, "x", "x = x")
    bound = claim(page, "Case 3: the chain", "Case 3")
    expect(bound).to_contain_text("α₃ ≥ α₄ (not met)")
    press(page, "Move to (y, x, z, w)")
    expect(bound).to_contain_text("✓ holds")


def chosen_tuple(page):
    expect(page).to_have_url(re.compile("Walkthrough"))
    settled(page)
    boxes = [page.get_by_role("combobox", name=re.compile(rf"(^|\. ){letter}$")) for letter in "xyzw"]
    return [box.input_value()[4:] for box in boxes]


def test_a_cell_of_the_map_opens_its_walkthrough(visit):
    page = visit("Tuples", sample="six-alphas")
    expect(page.get_by_text("of 1,680 tuples, and brings that down to 24")).to_be_visible()
    expect(page.get_by_role("row", name="Chain (B₁")).to_contain_text("24")
    for colouring in ("Best candidate", "Tried or skipped"):
        page.get_by_text(colouring, exact=True).click()
        settled(page)
    box, tooltip = (
        page.locator(".vega-embed .marks").bounding_box(),
        page.locator("#vg-tooltip-element.visible"),
    )
    for offset in range(0, 100, 3):  # where two nodes coincide there is no cell
        page.mouse.move(box["x"] + 200 + offset, box["y"] + 150)
        page.wait_for_timeout(100)
        if tooltip.count():
            break
    shown = ", ".join(tooltip.locator(".value").all_inner_texts()[:2]).split(", ")
    page.mouse.click(box["x"] + 200 + offset, box["y"] + 150)
    assert chosen_tuple(page) == shown


def test_a_row_of_the_sorted_table_opens_its_walkthrough(visit):
    page = visit("Tuples", sample="six-alphas")
    table = page.get_by_test_id("stDataFrame")
    table.scroll_into_view_if_needed()
    cells = [page.get_by_test_id(f"glide-cell-{column}-0") for column in range(1, 5)]
    expect(cells[0]).to_be_attached()
    unsorted = cells[0].text_content()
    table.click(position={"x": 150, "y": 17})
    expect(cells[0]).not_to_have_text(unsorted)
    shown = [cell.text_content() for cell in cells]
    table.hover(position={"x": 55, "y": 52})
    table.click(position={"x": 55, "y": 52})
    assert chosen_tuple(page) == shown


def test_tuples_where_step_one_settles_the_graph(visit):
    page = visit("Tuples", sample="karate")
    expect(page.get_by_text("here are some that Show finds")).to_be_visible()
    expect(page.locator(".vega-embed .marks")).to_be_visible()
    visit("Tuples", sample="two-nodes")
    press(page, "Open “Six alphas”")
    expect(page.get_by_text("of 1,680 tuples")).to_be_visible()


def test_global_against_fixed_terminals_keeps_names_as_text(visit):
    graph, names = document(hard("six-alphas")), {"x": "<img src=x>", "y": "$y$"}
    arcs = tuple((names.get(tail, tail), names.get(head, head), weight) for tail, head, weight in graph.arcs)
    page = visit("Solve", document=GraphDocument(tuple(names.get(v, v) for v in graph.nodes), arcs))
    page.get_by_text("Global against fixed terminals").click()
    expect(page.get_by_text("β = 24: 1 of 28 pairs")).to_be_visible()
    expect(page.locator(".vega-embed").get_by_text("at most 2β = 48")).to_be_visible()
    stars = page.locator(".vega-embed").get_by_text("★ 24")
    expect(stars).to_have_count(2)
    stars.first.hover()
    expect(page.locator("#vg-tooltip-element")).to_contain_text("<img src=x>")
