"""What a report holds, in order. The HTML and the Word report are both written from it."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date
from importlib.metadata import version
from itertools import groupby
from typing import Any, Literal, NamedTuple

from app.display.formatting import brief, rough_percent
from app.display.palette import looks_by_owner
from app.display.panels import Panel, Verdict
from app.exports.first_page import first_page, sources_of
from app.exports.inputs import inputs_of
from app.figures.panels import render_all
from app.views.answer.deadline import on_the_deadline
from app.views.campaign import campaign_view
from app.views.chance import finished_chances
from app.views.compare import compare_view
from app.views.data import fit_over_data
from app.views.economics import economics_view
from app.views.economics.budget import Budgets
from app.views.places import map_for_report
from app.views.screen import Screen
from app.views.trust import further_in_full, status_in_full, status_notes, with_trust
from models.family.exhibits import Calendar, Plot, Prose, Sheet
from models.inputs.fit_record import FitRecord
from models.words.messages import joined, say

Kind = Literal[
    "title",
    "heading",
    "subheading",
    "headline",
    "text",
    "strong",
    "small",
    "bullets",
    "figures",
    "table",
    "chart",
    "map",
    "inputs",
    "markdown",
]

_FREE_OF_PRICES = ("certainty", "prevalence-band", "infections-band")


class Block(NamedTuple):
    kind: Kind
    content: Any
    """Text, a list of it, or a panel as the page has it."""
    plot: Plot | None = None


class Description(NamedTuple):
    title: str
    first_page: list[Block]
    rest: list[Block]


class _Writer:
    """No sentence is said twice."""

    def __init__(self, screen: Screen) -> None:
        self._screen, self._looks, self._once = (
            screen,
            looks_by_owner(screen.scenario),
            _first_mentions(),
        )

    def text(self, text: str, kind: Kind = "text") -> Iterator[Block]:
        if new := self._once(text):
            yield Block(kind, new)

    def bullets(self, notes: Iterable[str]) -> Iterator[Block]:
        if new := [*filter(None, map(self._once, notes))]:
            yield Block("bullets", new)

    def exhibit(self, exhibit: Any, heading: Kind = "subheading") -> Iterator[Block]:
        if isinstance(exhibit, Verdict):
            yield from self.text(joined([exhibit.headline, *exhibit.remarks]))
            yield from self.bullets(exhibit.notes)
            yield from self.text(exhibit.caption, "small")
            return
        (shown,) = render_all([Panel(exhibit)], self._looks, self._screen.options)
        if shown["type"] not in ("table", "chart"):
            return
        helps = ((c["label"], self._once(c["help"] or "")) for c in shown.get("columns", ()))
        caption = [
            self._once(shown["caption"]),
            *(f"{label}: {own}" for label, own in helps if own),
        ]
        shown |= {"caption": joined(caption), "heading": heading}
        yield Block(shown["type"], shown, exhibit if isinstance(exhibit, Plot) else None)


def describe(screen: Screen) -> Description:
    comparison, write = screen.comparison, _Writer(screen)
    panels = [*compare_view(screen, is_in_full=True), *_economics(screen)]

    exhibits = [panel.exhibit for panel in with_trust(panels, comparison)]
    answer, *verdicts = (own for own in exhibits if isinstance(own, Verdict))
    charts = [own for own in exhibits if isinstance(own, Plot | Calendar)]
    main = next(own for own in charts if own.key == "epidemic")
    first = [*_first_page(screen, write, answer, main)]

    def rest() -> Iterator[Block]:
        campaign = [*_campaign(screen, write)]  # Before the details, which would take its date.
        yield Block("heading", say("Details and cautions"))
        yield from write.bullets([*answer.details, *answer.notes])
        yield from _past(screen, write)
        yield from campaign
        if on_value := [own for own in verdicts if own.key in ("recommendation", "certainty")]:
            yield Block("heading", say("Value for money"))
            for verdict in on_value:
                yield from write.exhibit(verdict)
        yield from _fit(screen, write)
        yield from _places(screen)
        if by_chance := with_trust(finished_chances(screen), comparison):
            yield Block("heading", say("How likely an outbreak is"))
            for panel in by_chance:
                yield from write.exhibit(panel.exhibit)
        sheets = [own for own in exhibits if isinstance(own, Sheet)]
        for title, own in (
            (say("Tables"), sheets),
            (say("Charts"), [c for c in charts if c is not main]),
        ):
            yield Block("heading", title)
            for exhibit in own:
                yield from write.exhibit(exhibit)
        yield from _assumptions(screen)

    return Description(first[1].content, first, [*rest()])


def describe_campaign(screen: Screen) -> Description:
    """The case for one campaign, without the comparison of options."""
    comparison, write = screen.comparison, _Writer(screen)
    if not (shown := _campaign_exhibits(screen)):
        return describe(screen)
    due, needs, *others = shown
    title = say(
        "{subject}: the next campaign", subject=screen.scenario.title or screen.family.title
    )
    first = [
        _imprint(screen),
        Block("title", title),
        *write.text(due.headline, "headline"),
        *write.text(joined(due.remarks)),
        *write.text(joined(status_notes(comparison))),
        *write.text(due.caption, "small"),
        Block("heading", say("Budget")),
        *write.exhibit(needs),
    ]
    national = write.text(say("No places were given, so the plan is for the country as a whole."))
    rest = [
        Block("heading", say("Ages and immunity")),
        *(block for exhibit in others for block in write.exhibit(exhibit)),
        *([*_places(screen)] or national),
        *_past(screen, write),
        *_assumptions(screen),
        Block("subheading", say("Sources")),
        *write.bullets(sources_of(screen)),
    ]
    return Description(title, first, rest)


def _imprint(screen: Screen) -> Block:
    made = f"Vaxboard {version('vaxboard')} · {screen.family.title} model"
    return Block("small", f"{made} · {date.today().isoformat()}")


def _past(screen: Screen, write: _Writer) -> Iterator[Block]:
    if not (check := screen.comparison.check):
        return
    yield Block("heading", say("The past and its check"))
    yield from write.text(joined(status_in_full(check)))
    yield from write.text(joined(further_in_full(screen.comparison)))
    for panel in with_trust(screen.family_panels("history"), screen.comparison):
        yield from write.exhibit(panel.exhibit)


def _places(screen: Screen) -> Iterator[Block]:
    for shown in map_for_report(screen):
        yield from (Block("heading", shown["title"]), Block("map", shown))
        caption = f"{shown['extent']}. {shown['caption']}"
        yield Block("table", shown["table"] | {"title": "", "heading": "", "caption": caption})


def _first_page(screen: Screen, write: _Writer, answer: Verdict, chart: Any) -> Iterator[Block]:
    scenario, first = screen.scenario, first_page(screen, answer)
    yield _imprint(screen)
    yield Block("title", scenario.title or screen.family.question)
    yield from [Block("small", scenario.notes)] * bool(scenario.notes)
    yield from write.text(answer.trust * answer.is_doubted, "strong")
    yield from write.text(answer.headline, "headline")
    if answer.figures:
        yield from (Block("figures", answer.figures), Block("small", f"{answer.figures_are_of}."))
    yield from write.text(answer.firmness if answer.is_doubted else answer.trust_line)
    yield from write.text(joined(answer.remarks))
    yield from [Block("small", say("Read the cautions on the next page too."))] * bool(answer.notes)
    if first.recommendation:
        yield from (Block("heading", say("Recommendation")), Block("text", first.recommendation))
    yield from write.exhibit(first.options, "heading")
    yield from write.exhibit(chart)
    yield from write.exhibit(first.budget, "heading") if first.budget else ()
    yield Block("small", joined(first.sources))


def _campaign_exhibits(screen: Screen) -> list[Any]:
    """With the profile both before and after it."""
    if not (screen.comparison.follows_cohorts and on_the_deadline(screen.comparison)):
        return []
    before, after = (
        campaign_view(replace(screen, options={**screen.options, "moment": moment}))
        for moment in ("before", "after")
    )
    later = (panel for panel in after if panel.exhibit.key == "campaign-profile")
    return [panel.exhibit for panel in (*before, *later)]


def _campaign(screen: Screen, write: _Writer) -> Iterator[Block]:
    if shown := _campaign_exhibits(screen):
        yield Block("heading", say("The next campaign"))
    for exhibit in shown:
        yield from write.exhibit(exhibit)


def _fit(screen: Screen, write: _Writer) -> Iterator[Block]:
    if not (record := screen.scenario.fitted):
        return
    yield Block("heading", say("The model against the data"))
    yield from write.text(_account(record))
    if chart := fit_over_data(screen):
        yield from write.exhibit(chart)
    else:
        yield Block(
            "small",
            say("The counts are not kept with a scenario, and were not at hand to be drawn."),
        )


def _assumptions(screen: Screen) -> Iterator[Block]:
    yield Block("heading", say("Assumptions"))
    for name, rows in groupby(
        (row for row in inputs_of(screen) if row.text), lambda row: row.group
    ):
        yield from (Block("subheading", name), Block("inputs", [*rows]))
    for own in screen.family.exhibits("model", screen.comparison):
        if isinstance(own, Prose) and own.key != "equations":
            yield from (Block("subheading", own.title), Block("markdown", own.markdown))


def _economics(screen: Screen) -> list[Panel]:
    """Without prices, only what needs none."""
    if screen.scenario.economics:
        return economics_view(screen)
    if not screen.counts_people:
        return []
    drawn = economics_view(screen) if screen.scenario.uncertainty else []
    return [
        Panel(Budgets(screen).plot(in_money=False)),
        *(panel for panel in drawn if panel.exhibit.key in _FREE_OF_PRICES),
    ]


def _account(record: FitRecord) -> str:
    reported = rough_percent(record.reporting_rate)
    rate = f"It takes {reported} of infections to be reported."
    if ends := record.reporting_interval:
        interval = " to ".join(map(rough_percent, ends))
        rate = f"It puts the infections that are reported at {reported} (95% interval {interval})."
    account = (
        f"The model was fitted to the cases reported each {record.period} from "
        f"{record.first_year} to {record.last_year}. {rate}"
    )
    if not (test := record.holdout):
        return f"{account} No years were held out to test it."
    return (
        f"{account} On later counts to {test.last_year}, which it was not shown, it is out by "
        f"{brief(test.model_mae)} cases a {record.period} on average, against "
        f"{brief(test.seasonal_mean_mae)} for the seasonal average."
    )


def _first_mentions() -> Callable[[str], str]:
    """A filter that drops the sentences which it has passed before."""
    said: set[str] = set()

    def once(text: str) -> str:
        sentences = dict.fromkeys(re.split(r"(?<=[.?]) (?=[A-Z“])", text))
        new = [sentence for sentence in sentences if sentence not in said]
        said.update(new)
        return " ".join(new)

    return once
