"""The verdict, and how firm it is."""

from playwright.sync_api import expect

from tests.cases import chickenpox, influenza, measles


def checks_asked(board):
    asked = []
    board.page.on("request", lambda r: r.url.endswith("check") and asked.append(r))
    return asked


def test_the_checks_fill_in(board):
    link = board.show(influenza()).link()
    expect(board.checked().panel("verdict")).to_contain_text("checks give another answer")
    expect(board.panel("verdict")).to_contain_text("cut in two")
    row = board.panel("robustness").get_by_role("row", name="The long run")
    expect(row.get_by_role("cell")).to_have_text(["September", "None", "No"])
    assert board.link() == link
    assert "checks give another answer" in board.download("Report").decode()


def test_a_drag_asks_for_no_checks_and_shows_no_old_ones(board):
    board.show(influenza()).checked()
    asked = checks_asked(board)
    box = board.field("parameters.r0").get_by_role("slider")
    box.scroll_into_view_if_needed()
    box = box.bounding_box()
    board.page.mouse.move(box["x"] + box["width"] * 0.4, box["y"] + box["height"] / 2)
    board.page.mouse.down()
    for step in range(12):
        board.page.mouse.move(box["x"] + box["width"] * (0.42 + step / 50), box["y"] + 5)
        board.page.wait_for_timeout(60)
    board.page.wait_for_timeout(700)  # A hand may hesitate.
    expect(board.settle("glanced").panel("verdict")).to_contain_text("Checking how firm")
    expect(board.panel("robustness").get_by_text("The long run")).to_be_hidden()
    assert asked == []
    board.page.mouse.up()
    expect(board.checked().panel("robustness").get_by_text("The long run")).to_be_visible()


def test_a_late_answer_holds_up_no_slider_and_is_not_shown(board):
    board.show(influenza()).checked()
    held = []
    board.page.route(
        "**/page/*",
        lambda r: held.append(r) if r.request.url.endswith("check") else r.continue_(),
    )
    with board.page.expect_request(lambda r: r.url.endswith("check")):
        board.type("years", "12")
    board.type("years", "40")
    expect(board.settle().panel("verdict")).to_contain_text("over 40 years")
    with board.page.expect_request(lambda r: r.url.endswith("check")):
        held[0].continue_()
    expect(board.panel("verdict")).to_contain_text("Checking how firm")
    board.page.unroute("**/page/*")
    expect(board.checked().panel("robustness")).to_contain_text("Twice the horizon: 80 years")


def test_a_doubtful_elimination_is_beside_the_headline(board):
    expect(board.show(chickenpox()).panel("verdict").locator(".remark")).to_contain_text(
        "eliminates the disease only if R₀ is below 2.78"
    )
    expect(board.table).to_contain_text("Only if R₀ is below 2.78")


def test_the_others_are_compared_with_a_chosen_card(board):
    board.show(measles()).choose("Compare with…", "90% at birth")
    expect(board.checked().panel("verdict").get_by_role("status")).to_contain_text(
        "against “90% at birth”"
    )
    expect(board.panel("verdict").locator(".range").first).to_contain_text("in the checks")
    assert board.scenario().reference.name == "90% at birth"
    assert board.serious_findings() == []
