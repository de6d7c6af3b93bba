"""Each number in the lesson on structures, computed and then found in its text."""

import numpy as np
import pytest

import pycore as fir

WORDS = {2: "two", 3: "three", 5: "five", 31: "thirty-one"}
STRUCTURES = ["direct", "transposed", "folded", "cascade", "lattice"]


def listed(values):
    return ", ".join(f"{value:g}" for value in values)


def count_products(taps):
    """A folded form multiplies once by each size of tap, other than zero."""
    return len(set(abs(taps)) - {0})


def test_folding_halves_the_multiplications(says):
    half = np.arange(1.0, 6)
    odd, even = np.r_[half, 9, half[::-1]], np.r_[half, half[::-1]]
    type_3 = np.r_[half, 0, -half[::-1]]
    assert count_products(even) == len(even) / 2
    says(f"An odd length takes $(N + {2 * count_products(odd) - len(odd)})/2$ multiplications")
    says("an even one takes $N/2$")
    says(f"Type III then needs only $(N - {len(type_3) - 2 * count_products(type_3)})/2$")


def test_a_pair_of_zeros_gives_a_section(says):
    radius, divisor = 0.8, 3
    _, a, b = np.poly(radius * np.exp(np.array([1j, -1j]) * np.pi / divisor))
    says(rf"zeros at ${radius}\,e^{{\pm j\pi/{divisor}}}$ give $a = {a:g}$ and $b = {b:g}$")


def test_a_cascade_multiplies_as_often_as_the_direct_form(says):
    taps = fir.windowed(9, 0.3)
    _, sections = fir.to_cascade(taps)
    each = (len(taps) - 1) / len(sections)
    assert sections[:, 0] == pytest.approx(1)
    says(f"With $M/2$ sections of {WORDS[each]} multiplications, and one gain, the count is $N$")


def test_zeros_on_the_circle_or_mirrored_give_symmetric_taps(run, says):
    on_circle = run("cascade-of-zeros", places=[0, 1, -0.8, 0.6])
    mirrored = run("cascade-of-zeros", places=[0.4, 0.4, 1.25, 1.25])
    assert on_circle["is_symmetric"] and mirrored["is_symmetric"]
    says(f"where each section has $b = {on_circle['section'][2]:g}$ and is symmetric")
    says(f"the radii $r$ and ${abs(np.prod(mirrored['zeros'])):g}/r$")


def test_the_reflection_coefficients_of_three_taps(says):
    taps = [1, 0.75, 0.5]
    _, (first, second) = fir.to_lattice(taps)
    assert [1, first * (1 + second), second] == pytest.approx(taps)
    for coefficient in first, second:
        says(f"For $({listed(taps)})$, both are {coefficient:g}.")


@pytest.mark.parametrize("name", STRUCTURES)
def test_every_structure_computes_the_stated_filter(run, says, name):
    lab = run("five-structures", tick=9)
    a, b, response = 0, 0, []
    for x in 1, 0, 0, 0, 0:
        y, a, b = lab[name](x, a, b)
        response.append(y)
    says(f"All {WORDS[len(lab['rows'])]} structures here compute the same filter")
    says(f"the same filter, $h = ({listed(np.trim_zeros(response))})$")
    says(f"a lone 1, and later a run of {WORDS[sum(lab['inputs'][1:])]}.")


def test_the_folded_form_needs_the_fewest_multiplications(says):
    taps = fir.windowed(63, 0.23).round(12)
    products = count_products(taps)
    says(f"A symmetric lowpass has {len(taps)} taps")
    says(f"[x] {products}, in the folded form")
    says(f"{WORDS[len(taps) - products].capitalize()} pairs share a tap each")
    says(f"its last reflection coefficient is {taps[-1] / taps[0]:g}.")


def test_a_product_in_q15(says):
    lowest, half = fir.to_words([-1, 0.5]).tolist()
    point, product_point = np.log2(-lowest), np.log2(lowest**2)
    says(f"multiply it by $2^{{{point:g}}} = {-lowest}$ and round")
    says(f"is a **Q{product_point:g}**, so shift a product right by {product_point - point:g} bits")
    [word] = fir.fixed_point_filter([half], [half])
    says(
        rf"$0.5 \times 0.5$ is ${half} \times {half} = 2^{{{np.log2(half * half):g}}}$, "
        f"and a shift of {point:g} bits gives {word}, which is {word / -lowest:g}."
    )


def test_scaling_small_taps_lowers_the_floor(run, says):
    taps = run("scaling-figure")["narrow"]
    shift, largest = fir.fill_shift(taps), abs(taps).max()
    assert largest * 2**shift < 1 < largest * 2 ** (shift + 1)
    says(f"The largest tap here is {largest:g}. Multiplied by $2^{shift}$ it is ")
    says(f"it is {largest * 2**shift:g}, and one more doubling would not fit")
    says(f"makes that error {2**shift} times smaller")
    plain, filled = (np.std(fir.quantize(taps, 12, fill=fill) - taps) for fill in (False, True))
    says(f"each bit of shift lowers the floor by about {fir.db(plain / filled) / shift:.0f} dB")


def test_the_rounded_cascade_keeps_its_zeros_on_the_circle(run, says):
    lab = run("direct-against-cascade", coefficient_bits=8)
    says(f"The same {len(lab['exact'])}-tap lowpass")
    kept = 3
    needs = np.floor(np.log2(abs(lab["sections"]).max(axis=1))) + 1
    [most] = needs[needs > kept]
    says(f"rounded(section, whole_bits={kept})")
    says(f"with {WORDS[kept]} bits for the whole part (one section needs {WORDS[most]},")
    on_circle = [s for s in lab["sections"] if np.allclose(abs(np.roots(s)), 1)]
    [b] = {lab["rounded"](section, kept)[2] for section in on_circle}
    says(f"A section on the unit circle has $b = {b:g}$ exactly")


def test_the_accumulator_holds_the_largest_sum(run, says):
    bits, total = 16, 2.6
    words = fir.to_words([total / 4] * 4, bits)
    needed = (int(abs(words).sum()) * 2 ** (bits - 1)).bit_length() + 1
    says(
        rf"With {bits}-bit words and $\sum |h| = {total}$, $G$ is {needed - (2 * bits - 1)}, "
        f"and the accumulator needs {needed} bits"
    )
    says(f"This lowpass has a gain of {run('worst-input-figure')['lowpass'].sum():.0f}, and yet")


def test_the_tone_in_the_overflow_lab(run, says):
    lab = run("accumulator-lab", accumulator_bits=32, on_overflow="wrap")
    freqs, sizes = fir.spectrum(lab["tone"], fs=8000)
    bits = np.log2(lab["x"].max() / lab["tone"].max()) + 1
    says(f"A loud {freqs[sizes.argmax()]:.0f} Hz tone passes through a {bits:.0f}-bit filter")


def test_the_noise_of_rounding_a_full_scale_sine(says):
    bits = 12
    step = 2.0 ** (1 - bits)
    sine = np.sin(np.random.default_rng(0).uniform(0, 2 * np.pi, 100_000))
    divisor = round(step**2 / np.var(np.round(sine / step) * step - sine))
    says(rf"\sigma^2 = \frac{{\Delta^2}}{{{divisor}}}")
    says(rf"the mean of its square is $\Delta^2/{divisor}$")
    says(f"A full-scale sine has the power $1/{1 / sine.var():.0f}$")
    ratio = 0.5 / (step**2 / divisor) / 4**bits
    says(rf"Their ratio is ${ratio:g} \times 2^{{2B}}$")
    says(rf"an SNR of ${fir.db(2):.2f}\,B + {10 * np.log10(ratio):.2f}$ dB")


def test_scipy_gives_three_coefficients_above_and_below(run, says):
    numerators, denominators = np.hsplit(run("scipy-sections")["sections"], 2)
    assert (denominators == [1, 0, 0]).all()
    above, below = WORDS[numerators.shape[1]], WORDS[denominators.shape[1]]
    says(f"has {above} coefficients for a numerator, and {below} for a denominator")
