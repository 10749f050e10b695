"""Cards that list doses and campaigns."""

from playwright.sync_api import expect

from models import expand
from models.scenario import parse_scenario

PAST = {"history": {"routine": [{"age_months": 9, "years": [2000], "coverage": [0.57]}]}}
EMPTY = parse_scenario({"model": "ages", "years": 10, "parameters": PAST})
CAMPAIGN = "strategies.0.steps.0"


def test_a_campaign_is_added_to_today_and_typed_in_words(board):
    page = board.show(EMPTY).page
    expect(page.locator(".no-today")).to_contain_text("57% at 9 months")
    board.press("Add: Add regular campaigns")
    name = page.get_by_role("textbox", name="Strategy name")
    expect(name).to_have_value("New campaigns for under-5s every 3 years")
    page.get_by_role("button", name="Settings of New campaigns").press("Enter")
    page.locator(f'[data-row="{CAMPAIGN}"] .list-row-line').press("Enter")
    for field, typed, shown in [
        ("to_months", "and over", "and over"),
        ("from_months", "4y11m", "4 y 11 m"),
        ("from_months", "1.5 years", "18 months"),
        ("to_months", "9", "under 10"),
        ("to_months", "14 years", "under 15"),
        ("month", "mar", "March"),
    ]:
        board.type(f"{CAMPAIGN}.{field}", typed)
        expect(board.field(f"{CAMPAIGN}.{field}").get_by_role("textbox")).to_have_value(shown)
    board.field(f"{CAMPAIGN}.from_months").get_by_role("slider").press("ArrowRight")
    page.get_by_label("Misses the children whom routine doses miss").press("Space")
    (strategy,) = expand(board.settle().scenario()).strategies
    assert strategy.routine[0].coverage == 0.57
    (c,) = strategy.campaigns
    assert (c.from_months, c.to_months, c.month, c.zero_dose_coverage) == (19, 179, 3, 0.5)
    assert board.serious_findings() == []

    board.type(f"{CAMPAIGN}.to_months", "under 1")
    expect(board.field(f"{CAMPAIGN}.to_months")).to_contain_text("reversed")
    board.type(f"{CAMPAIGN}.to_months", "soon")
    expect(board.field(f"{CAMPAIGN}.to_months")).to_contain_text("must be an age")


def test_doses_are_added_up_to_the_limit_and_removed(board):
    page = board.show(EMPTY).page
    board.press("Add: A full schedule of your own")
    doses = page.get_by_role("group", name="Routine doses")
    board.settle().press("Remove dose 1")
    expect(doses).to_be_focused()
    expect(doses).to_contain_text("ends its first dose (57% at 9 months)")
    for _ in range(8):
        board.settle().press("Add a dose")
    expect(doses).to_contain_text("8 routine doses is the limit.")
    ages = [dose.age_months for dose in board.settle().scenario().strategies[0].routine]
    assert ages[:3] == [9, 15, 60]
    board.press("Describe today’s programme")
    expect(page.locator(".card.today .list-row-line")).to_have_text(["Dose 1 57% at 9 months"])


def test_changes_an_end_an_efficacy_and_protection_at_birth_are_set(board):
    page = board.show(EMPTY).page
    board.press("Add: A full schedule of your own")
    board.settle()
    page.get_by_role("button", name="Dose 1 57%").click()
    for _ in range(2):
        board.settle().press("Add a change")
    board.type("strategies.0.routine.0.changes.1.year", "2028")
    expect(board.field("strategies.0.routine.0.changes.1.year")).to_contain_text("must rise")
    board.type("strategies.0.routine.0.changes.1.year", "2031")
    page.get_by_label("Has its own efficacy").check()
    board.settle().press("Add protection at birth")
    board.type("strategies.0.birth_protection.months", "6")
    board.settle().press("Add a campaign")
    expect(page.get_by_label("Ends", exact=True)).to_have_count(0)
    expect(page.get_by_label("Where", exact=True)).to_have_count(0)
    page.get_by_label("Repeats", exact=True).check()
    page.get_by_label("Ends", exact=True).check()
    (card,) = board.settle().scenario().strategies
    assert [change.year for change in card.routine[0].changes] == [2029, 2031]
    assert (card.routine[0].efficacy, card.campaigns[0].last_year) == (0.8, 2035)
    assert card.birth_protection.months == 6
    assert board.serious_findings() == []
    board.press("Remove protection at birth")
    assert board.settle().scenario().strategies[0].birth_protection is None


def test_a_campaign_goes_to_named_places_the_lowest_or_everywhere(board):
    document = EMPTY.document()
    places = {"names": ["Hill", "Vale", "Port"], "people": [1, 2, 3], "coverage": [0.3, 0.5, 0.8]}
    document["parameters"]["places"] = places
    campaign = {"year": 2028, "from_months": 9, "to_months": 59, "coverage": 0.8}
    document["strategies"] = [{"campaigns": [campaign | {"places": ["Port", "Hill"]}]}]
    page = board.show(parse_scenario(document)).page
    page.get_by_role("button", name="Settings of").click()
    page.get_by_role("button", name="Campaign 1 80%").click()
    expect(page.locator(".where")).to_contain_text("Port, Hill")
    for way, target in (("share", 0.3), ("all", None)):
        page.get_by_label("Where", exact=True).select_option(way)
        assert board.settle().scenario().strategies[0].campaigns[0].target == target


def test_the_past_keeps_a_last_year_and_every_edit_made_while_the_server_is_slow(board):
    document = EMPTY.document()
    campaign = {"year": 2010, "every_years": 2, "from_months": 9, "to_months": 59, "coverage": 0.8}
    document["parameters"]["history"]["campaigns"] = [campaign | {"last_year": 2020}]
    page = board.show(parse_scenario(document)).view("The past").page
    # As on a slow connection, nothing is answered until all three edits are made.
    held = []
    page.route("**/page/*", lambda route: held.append(route), times=1)
    for label, typed in (("Dose 1’s own efficacy", "85"), ("Efficacy (%): Past campaigns", "60")):
        page.get_by_label(label).fill(typed)
        page.get_by_label(label).press("Enter")
    board.type("parameters.r0", "11")
    held[0].continue_()
    assert board.settle().scenario().parameters.r0 == 11
    expect(page.get_by_label("Last round by")).to_have_value("2020")
    history = board.settle().scenario().parameters.history
    assert history.routine[0].efficacy == 0.85
    assert (history.campaigns[0].efficacy, history.campaigns[0].last_year) == (0.6, 2020)
