"""The view of the next campaign."""

from app.display.panels import Panel, Verdict
from app.views.answer.deadline import on_the_deadline
from app.views.screen import Screen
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
    return [Panel(Verdict(said[0], caption, remarks=said[1:], key="deadline"))]
