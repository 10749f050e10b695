"""Options as changes to today's programme. The files have WHO's forms, and made-up figures."""

from playwright.sync_api import expect

from models import expand, load
from tests.ages.test_country import FIRST, REGULAR, SECOND, asking, rounds, take
from tests.ages.test_places import card, document, round_
from tests.helpers import constant, scenario

POSTPONE = {"do": "postpone", "months": 12}
RAISE = {"do": "set_coverage", "dose": 1, "coverage": 0.9}


def kenya():
    return take(FIRST, SECOND, REGULAR).scenario


def plans(board):
    """The schedules that the cards stand for."""
    return expand(board.settle().scenario()).strategies


def names(board):
    return board.settle().table.locator("th")


def test_a_card_outlives_a_change_of_country_and_applies_to_the_new_programme(board):
    board.visit("/ages").press("Add: Postpone campaigns")
    board.settle().choose("Country", "Kenya")
    own = board.page.get_by_role("group", name="Campaigns 1 year later")
    expect(own).to_contain_class("faulty")
    board.upload("Choose files", "first.csv", FIRST.encode(), **{"list.csv": REGULAR.encode()})
    expect(own).not_to_contain_class("faulty")
    (plan,) = plans(board)
    assert [dose.coverage for dose in plan.routine] == [0.8]
    assert [(c.year, c.month, c.every_years) for c in plan.campaigns] == [(2030, 5, 4)]


def test_the_doses_ages_are_corrected_one_after_the_other(board):
    page = board.show(asking(kenya(), RAISE), "history").page
    for number, months in ((1, "15"), (2, "24")):
        page.get_by_label(f"Dose {number} is given at").fill(months)
        page.keyboard.press("Enter")
        board.settle()
    (plan,) = plans(board)
    assert [(dose.age_months, dose.coverage) for dose in plan.routine] == [(15, 0.9), (24, 0.5)]


def test_an_earlier_first_year_keeps_the_assumed_round(board):
    board.show(kenya()).type("start_year", "2025")
    moved = board.settle().scenario()
    assert (moved.start_year, moved.current.campaigns[0].year) == (2025, 2025)
    assert rounds(moved) == [2013, 2017, 2021, 2025, 2029, 2033, 2037]


def test_todays_programme_is_confirmed_without_the_assumed_round(board):
    page = board.show(kenya()).page
    expect(board.panel("verdict")).to_contain_text("nobody has confirmed")
    asked = board.view("The past").panel("confirm")
    asked.get_by_label("Assumed:").uncheck()
    board.type("year", "2028")
    assert board.serious_findings() == []
    board.press("Confirm")
    expect(page.get_by_role("link", name="Compare")).to_have_attribute("aria-current", "page")
    expect(board.settle().panel("verdict")).not_to_contain_text("nobody has confirmed")
    assert rounds(board.scenario()) == [2013, 2017, 2021, 2028, 2032, 2036]


def test_ticks_send_only_the_added_campaign_and_the_last_tick_stays(board):
    board.show(load(document() | {"current": card(round_())}), "susceptible")
    board.press("Add: Add a campaign")
    first, second = (board.panel("places").get_by_label(name) for name in ("1. B", "2. C"))
    first.check()
    second.check()
    assert {campaign.target for campaign in plans(board)[0].campaigns} == {None, ("B", "C")}
    first.uncheck()
    second.click()
    expect(board.page.locator(".banner")).to_contain_text("A campaign needs a place")
    expect(second).to_be_checked()
    targets = {campaign.year: campaign.target for campaign in plans(board)[0].campaigns}
    assert targets == {2028: None, 2027: ("C",)}


def assert_follows_the_card_in_hand(board, panel, adder, added):
    """Among cards called A and B."""
    chosen = board.panel(panel).locator("option:checked, [aria-pressed=true]").first
    expect(chosen).to_have_text("A")
    board.press(adder)
    expect(chosen).to_contain_text(added)
    board.press("Settings of A")
    board.press("Remove A")
    expect(board.settle().page.locator(".card:not(.today)")).to_have_count(2)
    expect(chosen).to_contain_text(added)
    board.press("Settings of B")
    board.page.get_by_role("group", name="B", exact=True).get_by_role("slider").first.press("Home")
    expect(chosen).to_have_text("B")


def test_the_map_follows_the_card_in_hand(board):
    cards = ({"kind": "change", "name": name, "steps": [RAISE]} for name in "AB")
    board.show(load(document(*cards)), "susceptible")
    assert_follows_the_card_in_hand(board, "places", "Add: A dip in coverage", "points lower")


def test_the_phase_portrait_follows_the_card_in_hand(board):
    cards = constant(0.1, name="A"), constant(0.2, name="B")
    board.show(scenario("seirs", *cards, years=2), "dynamics")
    assert_follows_the_card_in_hand(board, "portrait", "Add: Campaign", "Campaign for")


def test_a_rival_keeps_the_same_doses_until_its_partner_goes(board):
    rule = {"kind": "adaptive", "rule": "VRIQ", "gain": 100, "name": "Adaptive"}
    board.show(scenario("sveir", rule, years=5)).press("+ Regular rival, same doses")
    expect(names(board).last).to_contain_text("at the same doses")
    before = plans(board)[1].coverage
    board.press("Settings of Adaptive")
    board.type("strategies.0.gain", "300")
    tied = plans(board)[1].coverage
    assert tied > before
    expect(names(board).last).to_contain_text("at the same doses")
    board.press("Remove Adaptive")
    (freed,) = board.settle().scenario().strategies
    assert (freed.same_doses_as, freed.coverage) == (None, tied)
    expect(names(board).last).not_to_contain_text("same doses")


def test_a_double_click_adds_one_card(board):
    for path, adder, count in (("/ages", "Postpone campaigns", 1), ("/seirs", "Campaign", 3)):
        board.visit(path).page.get_by_role("button", name=f"Add: {adder}", exact=True).dblclick()
        assert len(board.settle().scenario().strategies) == count


def test_somalia_goes_on_from_the_home_page_with_a_neighbours_contacts(board):
    board.page.goto(board.address)
    board.choose("Country", "Somalia")
    board.choose("Disease", "Measles")
    board.press("Start")
    expect(board.settle().page.locator(".banner")).to_contain_text("those of Ethiopia")
    assert board.scenario().title == "Measles in Somalia"
    board.press("Add: Add a dose")
    expect(names(board.view("Compare"))).to_have_count(2)


def test_not_a_school_can_be_unticked(board):
    before = board.visit("/seirs#preset=school-response").scenario().parameters.vaccinated
    box = board.field("parameters.vaccinated").get_by_label("Not a school")
    box.check()
    board.page.wait_for_selector(".workspace:not([data-state=waiting])")
    box.uncheck()
    assert board.settle().scenario().parameters.vaccinated == before == 0.85


def test_a_step_that_cannot_apply_leaves_the_other_cards_working(board):
    cards = [{"kind": "change", "steps": [step]} for step in (POSTPONE, RAISE)]
    board.show(load(kenya().document() | {"strategies": cards}))
    board.type("strategies.0.steps.0.months", "-60")
    faulty = board.page.locator(".card.faulty")
    expect(faulty.get_by_role("status")).to_contain_text("before the start")
    board.type("strategies.1.steps.0.coverage", "95")
    expect(names(board)).to_have_text(["Today’s programme", "First dose 95%"])
    board.type("strategies.0.steps.0.months", "6")
    expect(names(board)).to_have_count(3)
    expect(faulty).to_have_count(0)


def test_four_cards_fit_a_laptops_screen(board):
    board.visit("/ages")
    for label in ("Postpone", "Stop", "Widen", "How often"):
        board.settle().page.locator(".questions").get_by_text(label, exact=True).click()
    page = board.visit(board.settle().link()).page
    cards = page.locator(".card:not(.today)")
    expect(cards).to_have_count(4)
    for own in cards.all():
        expect(own.get_by_role("slider")).to_be_in_viewport(ratio=1)
