"""Lesson 4 in the browser: what its labs compute, and samples moved by real input events."""

import numpy as np
import pytest

PAGE = "slides/04-frequency-sampling.html"
LAB = "drawn-samples"
LOWPASS = [1] * 5 + [0] * 8
RIPPLE = "Highest ripple between zeros"


def knob(driver, k):
    return driver.cell(LAB).get_by_role("slider", name=f"Sample {k}", exact=True)


def centre(locator):
    box = locator.bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def samples(driver):
    return driver.page.evaluate("firdeck.controls.views.get('drawn').value")


def unit(driver):
    """The screen vector from amplitude 0 to 1, from where Plotly drew the lowpass's samples."""
    dots = driver.cell(LAB).locator(".subplot.xy .point")
    return np.array([0, centre(dots.nth(0))[1] - centre(dots.nth(12))[1]])


def deck_state(driver):
    return driver.page.evaluate(
        """() => [Reveal.getIndices(), Reveal.isOverview(), String(getSelection()), scrollY,
          Reveal.getCurrentSlide().getBoundingClientRect().toJSON()]"""
    )


def assert_lab_shows(driver, expected):
    """The control, Python's curve and the knobs all agree with `expected`."""
    driver.settle()
    assert samples(driver) == pytest.approx(expected, abs=0.011)
    curve = driver.traces(LAB)[0]
    at_samples = np.interp(2 * np.arange(13) / 25, curve["x"], curve["y"])
    assert at_samples == pytest.approx(samples(driver), abs=1e-3)
    dots = driver.cell(LAB).locator(".subplot.xy .point")
    for k in 0, 5, 12:
        assert centre(knob(driver, k)) == pytest.approx(centre(dots.nth(k)), abs=1.5)


def preset(driver, name):
    driver.slide.get_by_role("button", name=name, exact=True).click()
    driver.settle()


def drag(driver, start, *stops, button="left"):
    mouse = driver.page.mouse
    mouse.move(*start)
    mouse.down(button=button)
    for stop in stops:
        mouse.move(*stop, steps=4)
    mouse.up(button=button)


def swipe(driver, start, stop, end="touchEnd"):
    session = driver.page.context.new_cdp_session(driver.page)
    for i, (x, y) in enumerate(np.linspace(start, stop, 7).tolist()):
        event = {"type": "touchMove" if i else "touchStart", "touchPoints": [{"x": x, "y": y}]}
        session.send("Input.dispatchTouchEvent", event)
    session.send("Input.dispatchTouchEvent", {"type": end, "touchPoints": []})
    driver.page.evaluate("new Promise(requestAnimationFrame)")
    session.detach()


def with_sample(k, value):
    return [*LOWPASS[:k], value, *LOWPASS[k + 1 :]]


def check_seven_taps(driver):
    driver.go("seven-taps").settle()
    assert driver.cell("seven-taps").get_attribute("data-state") == "done"
    shown = ["−0.11456", "0.07928", "0.32100", "0.42857"]
    assert list(driver.readout("seven-taps").values()) == shown
    driver.set("H1", 0.7).set("H2", 0.3).settle()
    half = [0.016105, 0.021127, 0.248482]
    assert driver.traces("seven-taps")[2]["y"] == pytest.approx(
        [*half, 3 / 7, *half[::-1]], abs=1e-6
    )


def check_mouse(driver):
    preset(driver, "Lowpass")
    up, start = unit(driver), centre(knob(driver, 5))
    drag(driver, start, start + 0.39 * up + [-150, 0])  # straying sideways moves no other sample
    assert_lab_shows(driver, with_sample(5, 0.39))
    assert float(driver.readout(LAB)[RIPPLE].split()[0].replace("−", "-")) < -39

    preset(driver, "Lowpass")
    rim = start + np.array([0, -12])
    drag(driver, rim, rim + 0.5 * up)  # taken by its rim, the knob does not jump
    assert_lab_shows(driver, with_sample(5, 0.5))

    start = centre(knob(driver, 5))
    drag(driver, start, start + 0.3 * up, button="right")
    driver.page.mouse.move(*(start - 0.3 * up))
    assert_lab_shows(driver, with_sample(5, 0.5))

    drag(driver, start, [start[0], 5])  # out of the plot, and over the title
    assert_lab_shows(driver, with_sample(5, 1))


def check_axes_hold_still(driver):
    preset(driver, "Lowpass")
    up = unit(driver)
    axis = centre(driver.cell(LAB).locator(".xy .nsdrag"))  # where Plotly pans the y axis
    before = centre(driver.cell(LAB).locator(".subplot.xy .point").first)
    drag(driver, axis, axis + 0.3 * up)
    assert_lab_shows(driver, LOWPASS)
    assert centre(knob(driver, 0)) == pytest.approx(before, abs=1.5)


def check_touch(driver):
    preset(driver, "Lowpass")
    up, start = unit(driver), centre(knob(driver, 5))
    swipe(driver, start, start + 0.6 * up + [-90, 0])  # far enough to turn the slide
    assert_lab_shows(driver, with_sample(5, 0.6))
    start = centre(knob(driver, 5))
    swipe(driver, start, start - 0.4 * up, end="touchCancel")
    assert_lab_shows(driver, with_sample(5, 0.2))


def check_keyboard(driver):
    preset(driver, "Lowpass")
    knob(driver, 4).click()
    for key in ["Tab", *["Shift+ArrowUp"] * 4, "ArrowUp", "ArrowLeft", "ArrowDown"]:
        driver.page.keyboard.press(key)
    assert samples(driver) == with_sample(5, 0.39)
    assert_lab_shows(driver, with_sample(5, 0.39))
    assert knob(driver, 5).get_attribute("aria-valuenow") == "0.39"
    assert driver.readout(LAB)[RIPPLE].startswith("−4")
    for key, value in ("End", 1), ("ArrowRight", 1), ("Home", 0), ("Control+ArrowUp", 0):
        driver.page.keyboard.press(key)
        assert samples(driver) == with_sample(5, value)


def test_the_labs_compute_and_follow_mouse_touch_and_keyboard(visit, course):
    driver = visit(course[1], has_touch=True).open(PAGE)
    check_seven_taps(driver)

    driver.go(LAB).settle()
    for width, height, scale in (1280, 720, 1), (1600, 900, 1.25), (1024, 768, 0.8):
        driver.page.set_viewport_size({"width": width, "height": height})
        driver.page.wait_for_function("s => Math.abs(Reveal.getScale() - s) < 0.01", arg=scale)
        before = deck_state(driver.settle())
        for check in check_mouse, check_axes_hold_still, check_touch, check_keyboard:
            check(driver)
            assert deck_state(driver) == before, check.__name__

    preset(driver, "Notch")
    assert_lab_shows(driver, [1] * 6 + [0] + [1] * 6)

    # A handle can also drive a slider.
    driver.go("transition-sample").settle()
    driver.cell("transition-sample").get_by_role("slider").focus()
    for key in [*["Shift+ArrowUp"] * 4, "ArrowDown"]:
        driver.page.keyboard.press(key)
    assert driver.slide.locator("input[type=number]").input_value() == "0.39"
    assert driver.settle().readout("transition-sample") == {"Attenuation": "42.3 dB"}

    driver.page.set_viewport_size({"width": 390, "height": 844})
    driver.page.wait_for_selector("html.phone", state="attached")
    driver.go(LAB).settle()
    preset(driver, "Lowpass")
    knob(driver, 5).scroll_into_view_if_needed()
    before = deck_state(driver)
    start = centre(knob(driver, 5)) + np.array([7, 0])  # here the next knob lies on top
    swipe(driver, start, start + 0.5 * unit(driver))
    assert_lab_shows(driver, with_sample(5, 0.5))
    assert deck_state(driver) == before
    assert driver.problems == []
