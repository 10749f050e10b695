"""The Locust file: a person who moves a disease slider every five seconds."""

import itertools
import json
import os
import random
import time
from pathlib import Path

from locust import FastHttpUser, task

from benchmarks._traffic import CALLBACK, callback_body, nudged

_PAUSE_SECONDS = 5
_DRAFTS = itertools.cycle(json.loads(Path(os.environ["DRAFTS"]).read_text()))


class Visitor(FastHttpUser):
    def on_start(self) -> None:
        self.draft, self.chance = next(_DRAFTS), random.Random()
        time.sleep(self.chance.uniform(0, _PAUSE_SECONDS))
        self.next_move = time.monotonic()

    def wait_time(self) -> float:
        self.next_move += _PAUSE_SECONDS
        return max(self.next_move - time.monotonic(), 0)

    @task
    def move_a_slider(self) -> None:
        body = callback_body(nudged(self.draft, self.chance))
        headers = {"Accept-Encoding": "gzip"}
        with self.client.post(
            CALLBACK, json=body, headers=headers, name=self.draft["model"], catch_response=True
        ) as response:
            if b'"panels":' not in (response.content or b""):
                response.failure("No results came back.")
