"""The formula sheet: its formulas agree with pycore, and it fits a phone and one A4 page."""

import re

import numpy as np
import pytest

import pycore as fir
from firdeck.paths import SHIPPED

SPILLING = """() => [...document.querySelectorAll(".topic")].filter((topic) =>
  [topic, ...topic.querySelectorAll(".tex-display")].some((e) => e.scrollWidth > e.clientWidth + 1)
).map((topic) => topic.querySelector("h2").textContent)"""


def test_the_sheet_fits_one_a4_page_and_a_phone(driver):
    page = driver.open("slides/formulas.html", python=False).page
    page.evaluate("document.fonts.ready")
    lessons = set(page.locator(".topic h2 .muted").all_text_contents())
    assert lessons == {f"Lesson {n}" for n in (*range(1, 9), 10, 11)}
    home = page.locator(".page-bar a").evaluate("link => link.href")
    assert home == driver.base_url + "index.html"

    pdf = page.pdf(prefer_css_page_size=True, print_background=True)
    [size] = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    assert [float(side) for side in size] == pytest.approx([595, 842], abs=1)

    for media, width in ("print", 726), ("screen", 390):  # 726 px is A4 less its margins
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 844})
        assert page.evaluate(SPILLING) == []
    assert driver.inspect() == []


@pytest.mark.parametrize(
    ("numtaps", "sign", "q", "r"),
    [
        (9, 1, np.ones_like, 5),
        (8, 1, lambda w: np.cos(w / 2), 4),
        (9, -1, np.sin, 4),
        (8, -1, lambda w: np.sin(w / 2), 4),
    ],
)
def test_the_table_of_types(numtaps, sign, q, r):
    half = np.random.default_rng(0).normal(size=numtaps)
    taps, w = half + sign * half[::-1], np.linspace(0.1, 3, 30)
    wave = np.cos if sign > 0 else np.sin
    amplitude = wave(np.outer(w, (numtaps - 1) / 2 - np.arange(numtaps))) @ taps
    assert amplitude == pytest.approx(fir.amplitude(taps, w / np.pi)[1])
    basis = q(w)[:, None] * np.cos(np.outer(w, np.arange(r)))
    assert basis @ np.linalg.lstsq(basis, amplitude)[0] == pytest.approx(amplitude)


def test_the_measured_figures():
    for name, atten_db in {"rectangular": 21, "hann": 44, "hamming": 53, "blackman": 75}.items():
        measured = [round(fir.window_figures(name, n).atten_db) for n in (35, 51, 101, 201)]
        assert min(measured) <= atten_db <= max(measured)
    reached = []
    for free in range(4):
        samples = [1] * 6 + [None] * free + [0] * (11 - free)
        if free:
            samples = fir.optimal_samples(33, samples)
        stopband = np.linspace(2 * (6 + free) / 33, 1, 2000)
        reached.append(-fir.db(fir.gain(fir.frequency_sampling(33, samples), stopband)).max())
    assert np.diff(reached) == pytest.approx(25, abs=2)


@pytest.mark.parametrize(
    "formula",
    [
        r"\int_{-\pi}^{\pi} H_d(e^{j\omega})\, e^{j\omega n}\, d\omega",
        r"\sin(N\omega/2) / \sin(\omega/2)",
        r"$2/(\pi n)$ for odd $n$, else 0",
        r"p_k \cos k\omega_i + (-1)^i \delta / W_i = D_i",
    ],
)
def test_the_sheet_has_the_formula(formula):
    assert formula in (SHIPPED / "slides" / "formulas.qmd").read_text("utf-8")


def test_the_inverse_dtft_gives_the_lowpass_and_the_hilbert_taps():
    w, n = np.pi * (np.arange(-20000, 20000) + 0.5) / 20000, np.arange(1, 7)
    inverse = np.exp(1j * np.outer(n, w)) / len(w)
    lowpass = np.sin(np.pi * 0.3 * n) / (np.pi * n)
    assert inverse @ (abs(w) < 0.3 * np.pi) == pytest.approx(lowpass, abs=1e-6)
    assert inverse @ (-1j * np.sign(w)) == pytest.approx(2 / (np.pi * n) * (n % 2), abs=1e-6)


def test_the_spectrum_of_the_rectangle():
    w = np.linspace(0.1, 3, 30)
    spectrum = fir.amplitude(np.ones(21), w / np.pi)[1]
    assert spectrum == pytest.approx(np.sin(21 * w / 2) / np.sin(w / 2))


def test_the_remez_system_and_its_closed_form_give_one_error():
    w, desired = np.array([0, 0.6, 1.1, 1.9, np.pi]), np.array([1, 1, 1, 0, 0])
    signs_over_weights = (-1) ** np.arange(5) / np.array([1, 1, 1, 10, 10])
    system = np.column_stack([np.cos(np.outer(w, np.arange(4))), signs_over_weights])
    gammas = 1 / (np.cos(w)[:, None] - np.cos(w) + np.eye(5)).prod(axis=1)
    closed_form = gammas @ desired / (gammas @ signs_over_weights)
    assert np.linalg.solve(system, desired)[-1] == pytest.approx(closed_form)
