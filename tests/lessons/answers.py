"""Right and wrong answers to each exercise, with the verdicts that the wrong ones must get."""

from dataclasses import dataclass, field

SCIPY = "from scipy import signal\n"
BANDS = "[0, 800, 1000, 3000, 3500, 22050]"
BANDPASS = "fir.Spec.bandpass(800, 1000, 3000, 3500, ripple_db=0.5, atten_db=40, fs=44100)"
HIGHPASS = "[0, 0.53, 0.67, 1], [0, 1], weight=[3.6, 1]"

RING_BUFFER = """
from scipy.signal import fftconvolve
class OverlapAdd:
    def __init__(self, taps, block):
        self.taps, self.ring, self.at = taps, np.zeros(block + len(taps)), 0
    def take(self, count):
        where = (self.at + np.arange(count)) % len(self.ring)
        out, self.ring[where] = self.ring[where], 0
        self.at += count
        return list(out)
    def process(self, chunk):
        y = fftconvolve(chunk, self.taps)
        print("one more chunk")
        self.ring[(self.at + np.arange(len(y))) % len(self.ring)] += y
        return self.take(len(chunk))
    def flush(self):
        return self.take(len(self.taps) - 1)
"""
KEEPS_EVERYTHING = """
kept = {}
class OverlapAdd:
    def __init__(self, taps, block):
        self.taps, PLACE = taps, np.zeros(0)
    def process(self, chunk):
        PLACE = np.append(PLACE, chunk)
        return CONVOLVE(PLACE, self.taps)[len(PLACE) - len(chunk):len(PLACE)]
    def flush(self):
        return CONVOLVE(PLACE, self.taps)[len(PLACE):]
"""
OVERLAP_SAVE = """
class OverlapAdd:
    def __init__(self, taps, block):
        self.taps, self.M, self.past = taps, len(taps) - 1, np.zeros(len(taps) - 1)
    def process(self, chunk):
        frame = np.append(self.past, chunk)
        self.past = frame[-self.M:].copy()
        return fir.fft_convolve(frame, self.taps)[self.M:len(frame)]
    def flush(self):
        return self.process(np.zeros(self.M))
"""


def keeps_everything(place, convolve):
    return KEEPS_EVERYTHING.replace("PLACE", place).replace("CONVOLVE", convolve)


@dataclass
class Answers:
    """An answer is whole code, or (old, new): the solution with that change."""

    reads: list[str]
    starter: str  # each verdict is a regular expression
    right: list
    wrong: list[tuple[object, str]]  # no usual slip explains these
    slips: list[tuple[object, str]] = field(default_factory=list)


ANSWERS = {
    "window-orders": Answers(
        ["orders", "serving"],
        r"orders\['rectangular'\] is 40, which is 21 too high",
        [
            "orders = dict(Rectangular=20, Hann=64, Hamming=68, Blackman=112)\n"
            "serving = {'Blackman'}"
        ],
        [
            (("fs / 500", "fs / 400"), "23, which is 4 too high"),
            ((">= 60", ">= 50"), r"Hamming does not belong in serving: 52\.5 dB at .* 60 dB"),
            ((">= 60", ">= 80"), "Blackman belongs in serving"),
        ],
        [
            (("int(np.ceil(k * fs / 500))", "int(k * fs / 500)"), "1 too low.*rounding down"),
            (("orders[name] = M", "orders[name] = M + 1"), "113.* the length N in place of"),
            (
                ("orders[name] = M", "orders[name] = np.ceil(k * fs / 0.1)"),
                "Nyquist in place of hertz",
            ),
        ],
    ),
    "window-design": Answers(
        ["taps"],
        r"Passband -6\.01 dB at 1,500 Hz; -1 to \+1 dB allowed",
        [
            "taps = fir.windowed(101, 1750, window='blackman', fs=10000)",
            "n = np.arange(110) - 54.5\n"
            "taps = (0.34 * np.sinc(0.34 * n) * np.blackman(110)).round(7).tolist()",
            "taps = fir.windowed(111, 1750, window='blackman', fs=10000)[1:-1].astype('f4')",
        ],
        [
            (('"blackman"', '"hamming"'), r"Stopband 5\d\.\d dB"),
            (("113, 1750", "113, 1500"), r"Passband -6\.02 dB at 1,500 Hz"),
            (("113, 1750", "135, 1750"), "135 taps is 22 too many"),
            (('"blackman"', '("kaiser", 8.6)'), "not a sinc times a Hann or Hamming or Blackman"),
            ("taps = fir.equiripple(90, [0, 0.3, 0.4, 1], [1, 0])", "not a sinc times"),
            (("113, 1750", "113, 1000"), "Passband"),
            ("taps = np.blackman(113) / 47", "Passband"),
        ],
        [
            (("113, 1750", "113, 0.35"), r"is 0\.35 Hz.* a fraction of Nyquist in place of hertz"),
            (
                "taps = fir.windowed(113, 1750 / 10000)",
                "half.* of fs in place of a fraction of Nyq",
            ),
            (
                "taps = fir.windowed(113, 1750, fs=5000)",
                "twice.* Nyquist in place of a fraction of fs",
            ),
        ],
    ),
    "window-shortest": Answers(
        ["designs"],
        r"Kaiser: Stopband \d\d\.\d dB at 2,000 Hz",
        [
            SCIPY
            + "lengths = {('kaiser', 5.6533): 76, 'blackman': 101, 'hann': 135, 'hamming': 245}\n"
            "designs = {(w if w in ('blackman', 'hann', 'hamming') else w[0]):"
            " signal.firwin(n, 0.35, window=w) for w, n in lengths.items()}"
        ],
        [
            (("range(60, 300)", "range(61, 300, 2)"), "Kaiser: .* too many"),
            (("range(60, 300)", "range(60, 200)"), r"Hamming: Stopband 5\d\.\d dB"),
            (("window=w", "window=windows['kaiser']"), "not a sinc times a Blackman"),
        ],
    ),
    "kaiser-estimate": Answers(
        ["beta", "order"],
        r"beta is 2, which is 2\.534 too low",
        [
            SCIPY + "numtaps, beta = signal.kaiserord(50, 0.1)\norder = numtaps - 1",
            "beta, order = 4.53, 60",
        ],
        [
            ("beta, order = 4.4, 59", "beta is 4.4, which is 0.1335 too low"),
            ("beta, order = 4.5335, 70", "order is 70, which is 11 too high"),
        ],
        [
            ("beta, order = 0.1102 * (50 - 8.7), 59", "for A above 50"),
            (("2 * np.pi * (4000", "2 * (4000"), "185.* a fraction of Nyquist in place of radians"),
            (("2 * np.pi * (4000", "360 * (4000"), "degrees in place of radians"),
            (("min(delta1", "max(delta1"), "the looser deviation"),
            (("-20 * np.log10", "-10 * np.log10"), "10 log₁₀ in place of 20 log₁₀"),
            ("beta, order = 4.5335, 61", "the length N in place of the order"),
        ],
    ),
    "kaiser-design": Answers(
        ["taps"],
        r"Passband -\d\.\d+ dB at 3,000 Hz",
        [
            SCIPY + "taps = signal.firwin(61, 3500, window=('kaiser', 4.53), fs=20000)",
            "taps = fir.windowed(61, 3470, window=('kaiser', 4.7), fs=20000)",
        ],
        [
            (("N = 60", "N = 57"), r"Stopband 4\d\.\d dB at 4,000 Hz; 50 dB needed"),
            (("N = 60", "N = 65"), "65 taps is 4 too many"),
            ("taps = fir.equiripple(60, [0, 0.3, 0.4, 1], [1, 0])", "not a sinc times a Kaiser"),
            ("taps = fir.windowed(61, 0.342)", "not a sinc times a Kaiser"),
        ],
        [
            (("N = 60", "N = 59"), "the order M in place of the length"),
            (("3500 / (fs / 2)", "3500"), "cutoff is in hertz"),
            (
                "taps = 3500 * np.sinc(3500 * np.arange(-30, 31)) * np.kaiser(61, 4.5)",
                "hertz in place of a fraction of Nyquist",
            ),
            (("3500 / (fs / 2)", "3500 / fs"), "a fraction of fs in place of"),
            (("3500 / (fs / 2)", "0.35 / (fs / 2)"), "a fraction of Nyquist in place of hertz"),
        ],
    ),
    "kaiser-response": Answers(
        ["gain_db", "phase", "delay_ms"],
        r"gain_db is out by \d+\.\d dB at",
        [
            SCIPY
            + "f, H = signal.freqz(signal.firwin(60, 0.35, window=('kaiser', 4.5335)), worN=500)\n"
            "gain_db, phase, delay_ms = fir.db(H), -29.5 * f, 1.475",
            ("np.angle(H))", "np.angle(H[f <= 3000]))"),
            ("np.angle(H))", "np.angle(H[f < 3000]))"),
            ("np.unwrap(np.angle(H))", "np.where(f <= 3000, np.unwrap(np.angle(H)), np.nan)"),
            ("20 * np.log10(abs(H))", "fir.db(H)[fir.db(H) > -80]"),
            ("20 * np.log10(abs(H))", "np.ma.masked_less(fir.db(H), -80)"),
            ("20 * np.log10(abs(H))", "np.where(fir.db(H) > -80, fir.db(H), -np.inf)"),
        ],
        [
            (("20 * np.log10", "15 * np.log10"), "gain_db is out by"),
            (("np.angle(H))", "np.angle(H[f < 2500]))"), "phase has length 125"),
            (("-1000 * slope / (2 * np.pi)", "3"), r"3, which is 1\.525 too high"),
        ],
        [
            (("20 * np.log10", "10 * np.log10"), "10 log₁₀ in place of 20 log₁₀"),
            (("20 * np.log10", "-20 * np.log10"), "gain_db .* the opposite sign"),
            (("abs(H))", "abs(H) ** 2)"), r"the power \|H\|² in place of"),
            (("np.unwrap(np.angle(H))", "np.angle(H)"), r"25\.1 rad.* the wrapped phase"),
            (("np.unwrap(np.angle(H))", "np.degrees(np.unwrap(np.angle(H)))"), "degrees in place"),
            (("-1000 * slope / (2 * np.pi)", "30 / 20"), "the length N in place of the order"),
            (("-1000 * slope", "-slope"), r"seconds in place of milliseconds\."),
            (("-1000 * slope", "1000 * slope"), "with the opposite sign"),
            (("-1000 * slope", "slope"), "seconds in place of milliseconds, and the opposite sign"),
        ],
    ),
    "bandpass-weights": Answers(
        ["weights"],
        r"lower stopband weighs 1 times the passband: 82\.1 % too little",
        ["weights = 1 / np.array([0.01, 0.0559, 0.01])", "weights = (5.6, 1, 5.6)"],
        [
            ("weights = [10, 1, 5.6]", "lower stopband .* too much"),
            ("weights = [5.6, 0, 5.6]", "must be above 0"),
        ],
        [
            (("1 - 10 ** (-0.5 / 20)", "10 ** (0.5 / 20) - 1"), r"5\.9 % too much.* the peaks"),
            ("weights = [1, 5.594, 1]", "δ in place of 1/δ"),
            ("weights = [40, 0.5, 40]", "decibels in place of deviations"),
            ((" / 20)", " / 10)"), "10 log₁₀ in place of 20 log₁₀"),
            (("-40", "40"), "the opposite sign"),
        ],
    ),
    "bandpass-shortest": Answers(
        ["taps"],
        r"Stopband 3\d\.\d dB at .*; 40 dB needed",
        [
            SCIPY
            + f"taps = signal.remez(330, {BANDS}, [0, 1, 0], weight=[5.594, 1, 5.594], fs=44100)",
            # Its peaks pass 1 + δ₁, and yet stay under +0.5 dB.
            f"taps = 1.0016 * fir.equiripple(329, {BANDS}, [0, 1, 0], [5.75, 1, 5.75], fs=44100)\n"
            f"assert not fir.check(taps, {BANDPASS}).ok",
        ],
        [
            (("range(guess, 400)", "[guess]"), r"Stopband 39\.\d dB"),
            (
                f"taps = 1.008 * fir.equiripple(330, {BANDS}, [0, 1, 0], [5.7, 1, 5.7], fs=44100)",
                r"Passband \+0\.5.*to \+0\.5 dB",
            ),
            (f"taps = fir.design({BANDPASS}, 'kaiser')", "too many"),
            (f"taps = fir.minimum_phase(fir.design({BANDPASS}))", "not linear phase"),
        ],
    ),
    "bandpass-peak": Answers(
        ["taps"],
        r"A peak of \+1\d\.\d+ dB at 3,2\d\d Hz; \+0\.5 dB allowed",
        [f"taps = fir.design({BANDPASS})", ("3000, 3200, fs / 2]", "3000, 3210, fs / 2]")],
        [
            (("3200", "3500"), r"A peak of \+3\.6\d dB"),
            (("3200", "3100"), r"Stopband \d\d\.\d dB"),
            (("330, bands", "401, bands"), "66 too many"),
        ],
    ),
    "bandpass-chirp": Answers(
        ["x", "y", "taps"],
        "the pitch of x is 1,981 Hz",
        [
            SCIPY + "x = 0.5 * signal.chirp(np.linspace(0, 2, 88200), 100, 2, 10000)\n"
            "y = signal.lfilter(taps, 1, x)",
            *[("taps)[:len(x)]", f"taps, '{mode}')") for mode in ("full", "same", "valid")],
        ],
        [
            (("t**2 / 2", "t**2 / 3"), r"At 1\.9\d s the pitch of x is 6,\d+ Hz"),
            (("np.convolve(x, taps)[:len(x)]", "x * ((t > 0.18) & (t < 0.59))"), "y differs"),
            (("2 * fs)", "fs)"), "x has 44,100 samples"),
            (("y = np.conv", "taps = np.array([0, 1, 0])\ny = np.conv"), "Stopband -?0.0 dB"),
        ],
        [
            (("t**2 / 2", "t**2"), "the pitch times t in place of its integral"),
            (("2 * np.pi * cycles", "cycles"), "cycles in place of radians"),
        ],
    ),
    "overlap-add-class": Answers(
        ["OverlapAdd"],
        "Wrong for blocks of 64, 256, 1024, 4096. With 4096, the error starts at sample 0",
        [
            RING_BUFFER,
            ("np.fft.irfft(X * self.H, self.size)", "np.fft.irfft(X * self.H, self.size) + 0j"),
        ],
        [
            (("y[:self.M] += self.tail", "y[:L][:self.M] += self.tail[:L]"), "blocks of 64[.,]"),
            (("block + self.M", "block"), "raised ValueError on line 11"),
            (("return y[:L]", "return y"), r"returned shape \(270,\); \(64,\) needed"),
            (("return y[:L]", "y[:L]"), "returned None"),
            (("return y[:L]", "return y[:L] * np.nan"), "is nan"),
            (("return y[:L]", "raise SystemExit"), "raised SystemExit on line 13"),
            (("def flush", "def finish"), "flush.* raised AttributeError"),
            (("self, taps, block", "self, taps"), r"OverlapAdd\(taps, 64\) raised TypeError"),
            (
                (
                    "np.fft.irfft(X * self.H, self.size)",
                    "np.convolve(chunk, np.fft.irfft(self.H, self.size)[:200].round(11))",
                ),
                "convolves directly",
            ),
            (keeps_everything("self.x", "np.convolve"), "grows by 4,096 numbers a block"),
            (keeps_everything("self.x", "fir.fft_convolve"), "grows by"),
            (keeps_everything("kept[id(self)]", "fir.fft_convolve"), "grows by"),
            (OVERLAP_SAVE, "not overlap-add"),
        ],
    ),
    "block-timing": Answers(
        ["seconds", "fastest"],
        r"seconds\[64\] is 0;",
        ["seconds, fastest = {64: 0.4, 256: 0.1, 1024: 0.03, 4096: 0.05}, 1024"],
        [
            (
                "seconds, fastest = {64: 0.4, 256: 0.1, 1024: 0.03, 4096: 0.05}, 4096",
                "20 ms longer",
            ),
            ("seconds, fastest = {64: 0.4, 256: 0.1, 1024: 0.03, 4096: 0.05}, 0.03", "four blocks"),
            ("seconds, fastest = {64: 400, 256: 400.1, 1024: 400.2, 4096: 400.3}, 64", "is 400"),
            ("seconds, fastest = {64: 0.4}, 64", r"reads seconds\[256\]"),
        ],
        [
            ("seconds, fastest = {64: 400, 256: 100, 1024: 30, 4096: 50}, 1024", "milliseconds in"),
            ("seconds, fastest = {64: -4, 256: -2, 1024: -1, 4096: -1}, 64", "sign is wrong"),
        ],
    ),
    "block-cost": Answers(
        ["cost", "best_block"],
        r"cost\[256\] is 18, which is 62\.84 too low",
        [
            "n = 2 ** np.arange(8, 15)\nbest_block = 1849\n"
            "cost = dict(zip(n, np.round(2 * n * np.log2(2 * n) / (n - 199), 2)))"
        ],
        [(("min(cost", "max(cost"), "best_block is 57, which is 1,792 too low")],
        [
            (("(K - N + 1)", "(K - N)"), r"cost\[256\] .* 1\.444 too high.* the length N"),
            (("cost.get) - N + 1", "cost.get)"), "199 too high.* the FFT size K in place of"),
        ],
    ),
    "highpass-type-1": Answers(
        ["taps"],
        "taps is type II; type I needed",
        [
            SCIPY + "taps = signal.firwin(53, 0.6, pass_zero=False)",
            f"taps = fir.equiripple(41, {HIGHPASS})",
        ],
        [
            (("np.hamming", "np.hanning"), r"Stopband 4\d\.\d dB"),
            (("np.sinc(n) - ", ""), "Stopband 0.0 dB"),
            ("taps = fir.windowed(52, 0.4) * (-1) ** np.arange(52)", "is type IV; type I needed"),
        ],
        [(("0.6 * np.sinc(0.6 * n)", "0.3 * np.sinc(0.3 * n)"), "a fraction of fs in place of")],
    ),
    "highpass-type-4": Answers(
        ["taps"],
        "taps is type II; type IV needed",
        [SCIPY + f"taps = signal.remez(42, {HIGHPASS}, type='hilbert', fs=2)"],
        [
            (("1 - 0.6", "0.6"), "Stopband -?0.0 dB"),
            (("N = 52", "N = 51"), "is type I; type IV needed"),
        ],
    ),
    "hilbert-transformer": Answers(
        ["taps"],
        r"Passband -0\.\d+ dB at 0\.\d+; -0\.0873 to \+0\.0864 dB allowed",
        [
            SCIPY + "taps = signal.remez(31, [0.1, 0.9], [1], type='hilbert', fs=2)",
            "n = np.arange(-15, 16)\n"
            "taps = np.sin(np.pi * n / 2) * np.sinc(n / 2) * np.kaiser(31, 4.5)",
        ],
        [
            (("31, [", "33, ["), "33 taps make order 32"),
            ((', kind="hilbert"', ""), "is type I; type III needed"),
            (("31, [0.1, 0.9]", "31, [0.05, 0.95]"), "Passband -?.0.3"),
        ],
        [(("31, [", "30, ["), "30 taps make order 29.* the order M in place of the length")],
    ),
    "method-designs": Answers(
        ["designs"],
        r"Hamming: Passband -0\.\d+ dB at 2,000 Hz",
        [
            SCIPY + "designs = {'Hamming': signal.firwin(107, 2250, fs=16000),"
            " 'Kaiser': signal.firwin(97, 2250, window=('kaiser', 4.5335), fs=16000),"
            " 'Equiripple': "
            " signal.remez(74, [0, 2000, 2500, 8000], [1, 0], weight=[1, 3.62], fs=16000)}"
        ],
        [
            (("spec.weights", "[1, 1]"), "Equiripple: 86 taps is 12 too many"),
            (("windowed, 2250),", "windowed, 2250, window=kaiser),"), "not a sinc times a Hamming"),
            (
                ("fir.equiripple,\n        spec.bands, [1, 0], spec.weights", "fir.windowed, 2250"),
                "Equiripple: .* too many",
            ),
        ],
    ),
    "method-table": Answers(
        ["order", "ripple", "atten", "delay"],
        r"order\['hamming'\] is 106, which is 1 too high",
        [
            SCIPY + "order, ripple, atten, delay = {}, {}, {}, {}\n"
            "for k, h in designs.items():\n"
            "    f, H = signal.freqz(h, worN=8000, fs=16000)\n"
            "    order[k], delay[k] = h.size - 1, (h.size - 1) / 32\n"
            "    ripple[k], atten[k] = max(abs(fir.db(H[f <= 2000]))), -max(fir.db(H[f >= 2500]))"
        ],
        [
            (("report.ripple_db", "0.1"), r"ripple\['hamming'\] is 0\.1, which is 0\.07"),
            (("report.atten_db", "50"), r"atten\['hamming'\] is 50"),
        ],
        [
            (("/ 2 / 16", "/ 2"), r"is 52\.5.* samples in place of milliseconds"),
            (("/ 2 / 16", "/ 2 / 16000"), "seconds in place of milliseconds"),
            (("len(taps) - 1", "len(taps)"), "the length N in place of the order"),
            (("report.atten_db", "-report.atten_db"), "the opposite sign"),
            (("report.atten_db", "report.atten_db / 2"), "10 log₁₀ in place of 20 log₁₀"),
        ],
    ),
    "method-zeros": Answers(
        ["on_circle"],
        r"on_circle\['hamming'\] is 105, which is \d+ too high",
        ["on_circle = {k: np.isclose(abs(fir.zeros(h)), 1).sum() for k, h in designs.items()}"],
        [
            (("abs(radius - 1) < 1e-3", "radius == 1"), "too low"),
            (("abs(radius - 1)", "radius - 1"), "too high"),
        ],
    ),
    "minimum-phase": Answers(
        ["minimum"],
        r"The gain is out by 0\.\d+ at",
        [
            SCIPY + "minimum = signal.minimum_phase(signal.firwin(41, 0.325), half=False)",
            "h = fir.windowed(41, 0.325, scale=True)\nz = np.roots(h)\n"
            "minimum = np.poly(np.where(abs(z) > 1.01, 1 / z.conj(), z)).real\n"
            "minimum /= minimum.sum()",
            ("65536", "1024"),
        ],
        [
            (("65536", "41"), "The gain is out by"),
            (SCIPY + "minimum = signal.minimum_phase(signal.firwin(41, 0.325))", "length 21"),
            ("minimum = fir.windowed(41, 0.325, scale=True)", "8 zeros lie beyond 1.02"),
            (("[:41]", "[40::-1]"), "16 zeros lie beyond 1.02"),
        ],
    ),
    "minimum-phase-delay": Answers(
        ["delay", "arrival"],
        r"arrival\['linear'\] is 0, which is 21 too low",
        ["delay, arrival = dict(linear=20, minimum=5.05), dict(linear=21, minimum=9)"],
        [
            (("[0.2]", "[0]"), r"delay\['minimum'\] is 3\.405\d?, which is 1\.646 too low"),
            (("taps**2", "abs(taps)"), r"arrival\['linear'\] .* too high"),
        ],
        [
            (("[0.2]", "[0.2 / np.pi]"), "0.2 radians in place of 0.2 of Nyquist"),
            (("samples[0]", "-samples[0]"), "the opposite sign"),
        ],
    ),
    "mend-translation": Answers(
        ["taps"],
        "the order M in place of the length.* twice the right one",
        ["taps = fir.equiripple(44, [0, 2000, 3000, 8000], [1, 0], [1, 11.45], fs=16000)"],
        [(("[1, 11.45]", "[1, 1]"), r"Stopband 5\d\.\d dB"), (("44,", "50,"), "You have 50 taps")],
        [(("44,", "43,"), "the order M in place of the length")],
    ),
}
