"""What the tests of the report share."""

from typing import Any

from browser import Browser
from harness import CommandTest


def place(chart: str, row: int, time: float) -> str:
    return f"[{chart}.xAt({time}), {chart}.yAt({row}) + {chart}.rowHeight / 2]"


class ReportTest(CommandTest):
    """The tests of a class share one browser."""

    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open_plan(self) -> Browser:
        self.browser.open(self.folder / "plan.html")
        return self.browser

    def tip(self, name: str, chart: str, row: int, time: float) -> Any:
        self.browser.point(f"#{name} canvas", place(chart, row, time))
        return self.browser.value(f"{chart}.canvas.title")
