"""A visitor who can also use cells and controls by name."""

from playwright.sync_api import expect

from firdeck.browse.visitor import PATIENCE_MS, Visitor
from firdeck.paths import SHIPPED

AXE = SHIPPED / "node_modules" / "axe-core" / "axe.min.js"

expect.set_options(timeout=PATIENCE_MS)


class Driver(Visitor):
    def save_data(self):
        """Turn on the browser's data saver, so that SciPy is fetched only for a cell."""
        self.page.add_init_script(
            "Object.defineProperty(navigator.connection, 'saveData', { value: true })"
        )
        return self

    def set(self, name, value):
        """Move the control `viewof name`."""
        self.page.wait_for_function("name => firdeck.controls.views.has(name)", arg=name)
        self.page.evaluate("([name, value]) => firdeck.controls.set(name, value)", [name, value])
        return self

    def cell(self, label):
        return self.page.locator(f".py-cell#{label}")

    def button(self, label, name):
        return self.cell(label).get_by_role("button", name=name, exact=True)

    def output(self, label):
        return self.cell(label).locator(".py-output")

    def readout(self, label):
        """The cell's key numbers, by name."""
        return dict(
            self.cell(label)
            .locator(".py-readout dl")
            .evaluate_all("items => items.map(dl => [...dl.children].map(d => d.textContent))")
        )

    def traces(self, label):
        return self.cell(label).locator(".js-plotly-plot").first.evaluate("plot => plot.data")

    def code(self, label):
        lines = self.cell(label).locator(".cm-line")
        lines.first.wait_for(state="attached")
        return "\n".join(lines.all_text_contents())

    def type(self, label, code):
        folded = self.cell(label).locator(".py-toggle[aria-expanded=false]")
        if folded.count():
            folded.click()
        self.cell(label).locator(".cm-content").click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(code)
        return self

    def press(self, label, name):
        """Click Run or Check, and wait for the result."""
        self.button(label, name).click()
        self.page.wait_for_selector(f"#{label}:is([data-state=done], [data-state=error])")
        return self.output(label)

    def run(self, label, code):
        return self.type(label, code).press(label, "Run")
