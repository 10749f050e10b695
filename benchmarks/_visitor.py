"""The Locust file: a person who moves a disease slider every five seconds.

In between, as a page does, they ask for the second look, the other panels and the firmness.
"""

import itertools
import json
import math
import os
import random
import time
from pathlib import Path
from typing import Any

import gevent
from locust import FastHttpUser, events, task

from benchmarks._traffic import (
    CHECK,
    MOVE_SECONDS,
    SHOW,
    check_body,
    nudged,
    page_body,
    slider_body,
)

_REST_SECONDS, _LONGEST_PAUSE = 0.4, 4.0
_FOLDER = Path(os.environ["LOAD_FOLDER"])
_ALL_DRAFTS = json.loads((_FOLDER / "drafts.json").read_text())
_DRAFTS = itertools.cycle(_ALL_DRAFTS)
_FOUND: dict[str, list[Any]] = {"sliders": [], "errors": [], "readings": []}


@events.quitting.add_listener  # type: ignore[untyped-decorator]
def _save(**_: Any) -> None:
    (_FOLDER / "found.json").write_text(json.dumps(_FOUND))


class _Page(FastHttpUser):
    abstract = True

    def ask(self, body: dict[str, Any]) -> dict[str, Any] | None:
        """None after an error. A second look's reply is empty."""
        headers = {"Accept-Encoding": "gzip", "X-Visitor": str(id(self))}
        response = self.client.post(CHECK if "link" in body else SHOW, json=body, headers=headers)
        if response.status_code != 200:
            _FOUND["errors"].append(f"{response.status_code} {getattr(response, 'error', '')!r}")
            return None
        reply = json.loads(response.content)
        if fault := reply.get("failure") or reply.get("problems"):
            _FOUND["errors"].append(str(fault))
            return None
        return dict(reply)

    def rest(self, draft: dict[str, Any], link: str, until: float) -> list[float]:
        """The seconds to all the panels, and to the firmness, as far as it got."""
        start, reached = time.monotonic(), []
        if self._check(link, True, start, until) and self.ask(page_body(draft)):
            reached.append(time.monotonic() - start)
            if self._check(link, False, start, until):
                reached.append(time.monotonic() - start)
        return reached

    def _check(self, link: str, is_second_look: bool, start: float, until: float) -> bool:
        """As assets/scripts/rest.js does. Says whether it was answered in time."""
        time.sleep(pause := _REST_SECONDS)
        while (now := time.monotonic()) < until:
            if (reply := self.ask(check_body(link, is_second_look, now - start))) is None:
                break
            if reply.get("isBusy"):
                pause = min(4 * pause, _LONGEST_PAUSE)
                time.sleep(pause * random.uniform(0.5, 1.5))
            elif not reply.get("isUnfinished"):
                return time.monotonic() < until
        return False


class Visitor(_Page):
    def on_start(self) -> None:
        self.draft, self.chance = next(_DRAFTS), random.Random()
        time.sleep(self.chance.uniform(0, MOVE_SECONDS))
        self.next_move = time.monotonic()

    def wait_time(self) -> float:
        return max(self.next_move - time.monotonic(), 0)

    @task
    def move_a_slider(self) -> None:
        # From when it was due, so that a slow answer cannot hide by delaying the next.
        due, draft = self.next_move, nudged(self.draft, self.chance)
        self.next_move += MOVE_SECONDS
        if reply := self.ask(slider_body(draft)):
            assert reply["panels"]
            _FOUND["sliders"].append([draft["model"], time.monotonic() - due])
            gevent.spawn(self.rest, draft, reply["link"], self.next_move)


class Reader(_Page):
    """One more person, who waits for everything before moving on to the next family."""

    fixed_count = 1

    @task
    def move_and_read(self) -> None:
        for draft in _ALL_DRAFTS:
            moved = nudged(draft, random.Random())
            if reply := self.ask(slider_body(moved)):
                _FOUND["readings"].append(self.rest(moved, reply["link"], math.inf))
