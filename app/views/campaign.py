"""The view of the next campaign."""

from app.display.panels import Panel, Verdict
from app.views.answer.deadline import on_the_deadline
from app.views.screen import Screen
from app.views.trust import has_failed
from models.words.messages import say


def campaign_view(screen: Screen) -> list[Panel]:
    if not (said := on_the_deadline(screen.comparison)):
        return [
            Panel(
                Verdict(say("A campaign’s date is judged here for measles only."), key="deadline")
            )
        ]
    caption = say(
        "One birth cohort is the usual rule of thumb. The date is that of the middle run, with "
        "no further campaign; the cost is half that of moving every round by a year."
    )
    headline, check = said[0], screen.comparison.check
    if check and has_failed(check):
        headline = say("In a model that fails its check: {headline}", headline=headline)
    return [Panel(Verdict(headline, caption, remarks=said[1:], key="deadline"))]
