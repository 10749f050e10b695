"""The dashboard, as a visitor handles it."""

import re
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from app.views import VIEWS
from models import links

EXPORTS = (
    *("Report", "Report as Word", "Workbook", "Table as CSV", "Series as CSV"),
    *("Project file", "Scenario file", "Copy link", "QR code"),
)
UNFOLD = """(parts) => {
  for (let part = parts[0]; part; part = part.parentElement)
    if (part.tagName === "DETAILS") part.open = true;
}"""


class Dashboard:
    def __init__(self, page, address, folder=None):
        self.page, self.address, self.folder = page, address, folder
        self.errors, self.requests = [], []
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))
        page.on("request", lambda r: r.url.startswith("http") and self.requests.append(r.url))

    def visit(self, path):
        self.page.goto("about:blank")
        self.page.goto(path if path.startswith("http") else self.address + path)
        return self.settle()

    def at(self, address):
        self.address = address
        return self

    def forgive_failed_requests(self):
        """For tests that break the server. The page's own errors still count."""
        outage = re.compile("Failed to (load resource|fetch)|Callback (error|failed)")
        self.errors = [error for error in self.errors if not outage.search(error)]

    def show(self, scenario, view="compare"):
        return self.visit(f"/{scenario.model}#view={view}&s={links.encode(scenario)}")

    def settle(self, state="current"):
        expect(self.page.locator(".workspace")).to_have_attribute("data-state", state)
        return self

    def checked(self):
        """Wait until the page has said how firm its verdict is, which takes ten comparisons."""
        expect(self.settle().page.locator(".workspace")).to_have_attribute(
            "data-firmness", "current", timeout=60_000
        )
        return self

    def link(self):
        self.page.wait_for_timeout(450)  # The address is written at most five times a second.
        return self.page.url

    def scenario(self):
        return links.decode(self.link().split("s=")[-1])

    def panel(self, key):
        return self.page.locator(f'[data-panel="{key}"]')

    def chart(self, key):
        self.panel(key).scroll_into_view_if_needed()
        plot = self.panel(key).locator(".plot[data-drawn]")
        plot.wait_for()
        return plot

    def click_on(self, mark):
        """Plotly finds what was clicked by where the pointer is."""
        box = mark.bounding_box()
        self.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=2)
        self.page.wait_for_timeout(150)
        self.page.mouse.down()
        self.page.mouse.up()

    def field(self, path):
        """Unfolding the row or the section that hides it."""
        field = self.page.locator(f'[data-path="{path}"]')
        row = self.page.locator(f'[data-row="{path.rpartition(".")[0]}"] .list-row-line')
        if row.count() and not field.count() and row.get_attribute("aria-expanded") == "false":
            row.click()
        field.evaluate_all(UNFOLD)
        return field

    def type(self, path, text):
        box = self.field(path).get_by_role("textbox")
        box.fill(text)
        box.press("Enter")

    def enter(self, option, text):
        box = self.page.locator(f'[data-option="{option}"] input')
        box.fill(text)
        box.press("Enter")

    def press(self, name):
        button = self.page.get_by_role("button", name=name, exact=True)
        if not button.count():
            if name in EXPORTS:
                self.page.locator(".sharing .dropdown > button").click()
            else:
                folded = self.page.get_by_role("button", name=name, exact=True, include_hidden=True)
                folded.first.wait_for(state="attached")
                folded.evaluate_all(UNFOLD)
        button.first.click()

    def use_table(self):
        """Accepting whatever is suggested."""
        dialog = self.page.get_by_role("dialog")
        use, yes = (dialog.get_by_role("button", name=n) for n in ("Use this table", "Yes, that"))
        while True:
            expect(dialog.locator(".decision")).not_to_contain_text("Reading")
            if not yes.count():
                return use.click()
            yes.first.click()

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).first.select_option(label=option)

    def view(self, name):
        """By its tab, from under More, or else as an old link would."""
        tabs = self.page.get_by_role("navigation", name="Views")
        link = tabs.get_by_role("link", name=name, exact=True, include_hidden=True)
        tabs.wait_for()
        if not link.count():
            (key,) = (key for key, view in VIEWS.items() if view.label == name)
            return self.visit(re.sub(r"#view=\w+", f"#view={key}", self.link()))
        if not link.is_visible():
            tabs.get_by_role("button").click()
        link.click()
        return self.settle()

    def download(self, button):
        with self.page.expect_download() as waiting:
            self.press(button)
        return Path(waiting.value.path()).read_bytes()

    def upload(self, button, name, content, **more):
        # Playwright takes many seconds to pass a large file in memory.
        files = {name: content, **more}
        for own, data in files.items():
            (self.folder / own).write_bytes(data)
        with self.page.expect_file_chooser() as waiting:
            self.press(button)
        waiting.value.set_files([self.folder / own for own in files])

    def serious_findings(self):
        """What axe-core says of the page's accessibility."""
        return [
            (finding["id"], finding["nodes"][0]["html"][:150])
            for finding in Axe().run(self.page).response["violations"]
            if finding["impact"] in ("serious", "critical")
        ]

    @property
    def table(self):
        return self.panel("summary").locator("tbody")

    @property
    def alert(self):
        return self.page.get_by_role("alert")
