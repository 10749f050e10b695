"""The verdict, and how firm it is."""

from playwright.sync_api import expect

from tests.cases import chickenpox, influenza, measles


def checks_asked(board):
    asked = []
    board.page.on(
        "request", lambda r: "workspace.checked" in (r.post_data or "") and asked.append(r)
    )
    return asked


def test_the_checks_fill_in_and_move_nothing(board):
    link = board.show(influenza()).link()
    place = board.panel("summary").bounding_box()
    expect(board.checked().panel("verdict")).to_contain_text("This is fragile: September does best")
    expect(board.panel("verdict")).to_contain_text("cut in two")
    row = board.panel("robustness").get_by_role("row", name="The long run")
    expect(row.get_by_role("cell")).to_have_text(["September", "None", "No"])
    assert (board.link(), board.panel("summary").bounding_box()) == (link, place)
    assert "This is fragile" in board.download("Report").decode()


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
        "**/_dash-update-component*",
        lambda r: held.append(r) if "workspace.checked" in r.request.post_data else r.continue_(),
    )
    with board.page.expect_request(lambda r: "workspace.checked" in (r.post_data or "")):
        board.type("years", "12")
    board.type("years", "40")
    expect(board.settle().panel("verdict")).to_contain_text("over 40 years")
    with board.page.expect_request(lambda r: "workspace.checked" in (r.post_data or "")):
        held[0].continue_()
    expect(board.panel("verdict")).to_contain_text("Checking how firm")
    board.page.unroute("**/_dash-update-component*")
    expect(board.checked().panel("robustness")).to_contain_text("Twice the horizon: 80 years")


def test_doses_and_doubts_are_in_the_headline(board):
    headline = board.show(measles()).panel("verdict").get_by_role("status")
    expect(headline).to_contain_text("Against today’s programme")
    expect(headline).to_contain_text("9.9 times the doses")
    board.show(chickenpox())
    expect(headline).to_contain_text("eliminates the disease only if R₀ is below 2.78")
    expect(board.table).to_contain_text("Only if R₀ is below 2.78")
