"""Each number in the applications lesson, computed and then found in its text."""

import numpy as np
from scipy import signal

import pycore as fir
from pycore import clips

WORDS = {1: "once", 3: "three", 4: "four", 5: "five", 10: "ten", 24: "twenty-four"}
TARGET = {"ripple_db": 0.02, "atten_db": 50}
# Each job's kind, band edges and sampling rate.
JOBS = {
    "tone": ("lowpass", (800, 1000), 8000),
    "speech": ("lowpass", (1800, 2000), 8000),
    "fan": ("bandpass", (15, 35, 50, 70), 1000),
    "woofer": ("lowpass", (600, 1400), 44100),
    "tweeter": ("highpass", (600, 1400), 44100),
}


class Job:
    """One of the lesson's designs, sized by its rule and then mended."""

    def __init__(self, name):
        self.kind, self.edges, self.fs = JOBS[name]
        self.spec = getattr(fir.Spec, self.kind)(*self.edges, fs=self.fs, **TARGET)
        self.cutoffs = np.reshape(self.edges, (-1, 2)).mean(axis=1)
        self.width = self.edges[1] - self.edges[0]
        self.order = round(3.3 * self.fs / self.width, 6)
        self.rule = 2 * int(np.ceil(self.order / 2)) + 1
        self.needed = next(n for n in range(self.rule, 300, 2) if self.report(n).ok)
        self.working = rf"$M \approx 3.3 \times {self.fs} / {self.width} = {self.order:.4g}$"

    def taps(self, numtaps):
        return signal.firwin(numtaps, self.cutoffs, pass_zero=self.kind, scale=False, fs=self.fs)

    def report(self, numtaps):
        return fir.check(self.taps(numtaps), self.spec)


def power_db(ratio):
    return 10 * np.log10(ratio)


def tone_gain(cutoff, kind="lowpass"):
    taps = signal.firwin(133, cutoff, pass_zero=kind, scale=False, fs=8000)
    return power_db(fir.gain(taps, 500, fs=8000) ** 2 / np.sum(taps**2))


def fan_lines():
    """The healthy fan's spectral lines, as hertz and amplitude."""
    fan, fs = clips.vibration(fault=0)
    freqs, sizes = fir.spectrum(fan, fs=fs)
    return {round(f): size for f, size in zip(freqs, sizes, strict=True) if size > 0.05}


def test_the_passband_is_the_tighter_limit(run, says):
    target = run()["TARGET"]
    assert target == TARGET
    ripple, atten = target["ripple_db"], target["atten_db"]
    passband, stopband = 1 - 10 ** (-ripple / 20), 10 ** (-atten / 20)
    says(f"within **±{ripple} dB** and a stopband **{atten} dB** down")
    says(f"1 - 10^{{-{ripple}/20}} = {passband:.4f},")
    says(f"10^{{-{atten}/20}} = {stopband:.4f}$")
    says(rf"$\delta_1$, is {-fir.db(passband):.0f} dB")
    says(f"±{ripple} dB is ±{100 * passband:.2f} %")


def test_the_tone_starts_with_the_stated_snr(run, says):
    cell = run("tone-figure")
    tone, noise = cell["tone"], cell["x"] - cell["tone"]
    power, variance = round(tone.var(), 1), round(noise.var(), 1)
    freqs, sizes = fir.spectrum(tone, fs=8000)
    says(f"A simulated {freqs[sizes.argmax()]:.0f} Hz tone of power {power:g}, at 8 kHz")
    says(f"white noise of variance {variance}.")
    says(f"({power:g} / {variance}) = {fir.snr(tone, cell['x']):.0f}$ dB")
    says(f"shared among {len(freqs) - 1:,} bins")


def test_the_rule_falls_short_for_the_tone(says):
    job = Job("tone")
    says("Pass up to {} Hz, and stop from {} Hz".format(*job.edges))
    says(f"The rule gives {job.rule} taps, and the target needs {job.needed} ")
    says(f"The cutoff is midway, {job.cutoffs[0]:g} Hz")
    says(f"{job.working}, so {job.rule} taps")
    passband = np.arange(job.edges[0] + 1)
    lowest = passband[fir.gain(job.taps(job.rule), passband, fs=job.fs).argmin()]
    says(f"the gain sags too far at {lowest} Hz")
    says(f"The next odd length, {job.needed}, meets both limits")
    says(f"A length of {next(n for n in range(job.rule, 300) if job.report(n).ok)} passes too")
    says(f"the rule's {job.rule} taps. A product with this specification would need {job.needed}.")


def test_the_delay_is_an_eighth_of_a_period_too_long(says):
    job = Job("tone")
    delay, period = job.taps(job.rule).argmax(), job.fs // 500
    periods, rest = divmod(delay, period)
    assert rest / period == 1 / 8
    says(
        f"period is {period} samples, so a delay of {delay} samples is "
        f"{WORDS[periods]} periods and an eighth"
    )
    says(f"The first {job.rule - 1} outputs are the transient")


def test_the_share_of_the_noise_that_is_kept(says):
    job, taps = Job("tone"), (0.25, 0.5, 0.25)
    cutoff, nyquist = job.cutoffs[0], job.fs / 2
    says(f"would keep ${cutoff:g} / {nyquist:g} = {100 * cutoff / nyquist:g}$ %")
    says(f"the taps ${taps}$ keep ${np.dot(taps, taps):g}$ of the noise's variance")


def test_the_best_cutoff_is_just_above_the_tone(says):
    says(f"Near {max(range(500, 700, 10), key=tone_gain)} Hz, where the tone is just inside")
    loss = -fir.db(fir.gain(fir.windowed(133, 500, fs=8000), 500, fs=8000))
    says(f"At 500 Hz the tone is on the edge and loses {loss:.0f} dB")


def test_a_bandpass_cleans_the_tone_further(says):
    gain, (low, high) = tone_gain(900), (250, 750)
    says(f"The 900 Hz lowpass gains {gain:.1f} dB for the 500 Hz tone")
    says(f"Which change gains about {tone_gain([low, high], 'bandpass') - gain:.0f} dB more?")
    says(f"[x] A bandpass from {low} to {high} Hz")
    lift = fir.db(np.sqrt(2))
    says(f"raises the tone by {lift:.0f} dB, and the noise by {lift:.0f} dB too")


def test_the_voice_has_two_patches_of_treble(says):
    voice, fs = clips.speech()
    treble = fir.convolve(voice, fir.windowed(135, 3000, "highpass", fs=fs), mode="same")
    tenths = np.add.reduceat(treble**2, range(0, len(treble), round(fs / 10)))
    peaks, _ = signal.find_peaks(tenths)
    first, second = sorted(peaks[np.argsort(tenths[peaks])[-2:]] / 10)
    says(f"The patches at the top, near {first:.1f} s and {second:.1f} s")


def test_the_speech_filter_is_as_long_as_the_tones(says):
    job = Job("speech")
    says("Pass up to {} Hz, and stop from {} Hz".format(*job.edges))
    says(f"The cutoff is {job.cutoffs[0]:g} Hz")
    says(f"is again {job.width} Hz wide, so the rule again gives {job.rule} taps")
    says(f"and {job.needed} taps mend it")
    fall = -power_db(np.sum(job.taps(job.needed) ** 2))
    says(f"the noise should fall by about {fall:.0f} dB")
    says(rf"$10 \log_{{10}} 2$ is {power_db(2):.0f} dB")


def test_the_lowpass_helps_speech_only_in_heavy_noise(run, says):
    gains = {
        snr: run("speech-in-noise", speech_snr=snr, speech_cutoff=1900)["after"] - snr
        for snr in (0, 8, 9, 10, 11)
    }
    says(f"From about {min(snr for snr in gains if gains[snr] < 0)} dB up, the 1900 Hz filter")
    assert gains[0] < round(gains[0])
    says(f"At 0 dB the filter gains nearly {gains[0]:.0f} dB")
    says(f"On hiss we gained {gains[0]:.0f} dB")


def test_the_bandstop_gains_most_on_the_whistle(run, says):
    start = run("whistle-notch", notch_centre=1000, notch_width=300)
    says(f"a bandstop filter of {len(start['taps'])} taps")
    freqs, sizes = fir.spectrum(start["x"], fs=start["fs"])
    whistle = round(freqs[sizes.argmax()])
    lab = run("whistle-notch", notch_centre=whistle, notch_width=300)
    gain = lab["after"] - lab["before"]
    says(f"Over {10 * (gain // 10):.0f} dB, with the stopband at {whistle} Hz")


def test_the_fans_lines_follow_from_its_shaft(says):
    lines = fan_lines()
    shaft = min(lines, key=lines.get)
    motor, blades, teeth = sorted(lines)[-3:]
    says(f"here at {shaft} Hz, the smallest of the {WORDS[len(lines)]} lines")
    says(f"from {WORDS[len(lines)]} sinusoids and noise")
    says(f"The shaft turns at {60 * shaft:,} rpm, which is {shaft} Hz")
    says("The {0} blades give {0} times that frequency".format(WORDS[blades / shaft]))
    says(f"The mains is at {motor / 2:g} Hz")
    says(f"so it shakes at {motor} Hz")
    says(f"| Unbalance | {shaft} Hz |")
    says(f"or a loose mount | {2 * shaft} Hz |")
    says(f"uneven flow | {blades} Hz |")
    assert teeth % shaft == 0
    says(f"| Worn gears | {teeth} Hz |")


def test_the_bandpass_needs_more_taps_than_the_rule_says(says):
    job = Job("fan")
    stop_low, low, high, stop_high = job.edges
    says(f"pass {low} to {high} Hz. Stop below {stop_low} Hz and above {stop_high} Hz")
    says(f"The bandpass needs {WORDS[job.needed - job.rule]} more taps than the rule says")
    says("The cutoffs are {:g} and {:g} Hz".format(*job.cutoffs))
    says(f"{job.working}. Round up to {job.rule - 1}, so {job.rule} taps")
    delay = 1000 * job.taps(job.needed).argmax() / job.fs
    says(f"{job.needed - 2} taps miss too. {job.needed} pass, with a delay of {delay:g} ms")
    says(f"A delay of {delay:g} ms would spoil")
    says(f"which are {job.width} Hz wide here, and not from its {high - low} Hz passband")


def test_the_fault_starts_late_and_soon_reaches_the_alarm(run, says):
    def growth(unbalance):
        found = run("fan-monitor", unbalance=unbalance)["growth"]["35 to 50 Hz"]
        return float(found.removeprefix("× "))

    least = next(size for size in (0.1, 0.15, 0.2, 0.25, 0.3) if growth(size) >= 2)
    says(f"the smallest unbalance that reaches the alarm, about {least:.1f},")
    (faulty, fs), (healthy, _) = clips.vibration(0.6), clips.vibration(0)
    says(f"A fault starts after {WORDS[np.flatnonzero(faulty - healthy)[0] // fs]} seconds")


def test_the_fan_is_sped_up_to_be_heard(run, says, monkeypatch):
    rates = []
    monkeypatch.setattr(fir, "listen", lambda sounds, fs: rates.append(fs))
    lab = run("fan-monitor", unbalance=0.6)
    speed, seconds = rates[0] / lab["fs"], len(lab["x"]) / lab["fs"]
    freqs, sizes = fir.spectrum(lab["y"], fs=rates[0])
    says(f"**sped up {WORDS[speed]} times**")
    says(f"You hear a tone swell at {freqs[sizes.argmax()]:.0f} Hz")
    says(f"{WORDS[seconds].capitalize()} seconds pass in {seconds / speed:g}, and")
    says(f"every frequency is {WORDS[speed]} times higher")


def test_complementary_filters_cross_at_half_amplitude(says):
    gains = [fir.gain(Job(name).taps(185), 1000, fs=44100) for name in ("woofer", "tweeter")]
    for gain in gains:
        says(f"Each is −{-fir.db(gain):.0f} dB at the cutoff")
    says(f"cross at −{power_db(2):.0f} dB, where powers add to 1")
    says("the sum becomes ${:.1f} - {:.1f}$".format(*gains))


def test_the_tweeters_filter_sets_the_length_of_both(says):
    woofer, job = Job("woofer"), Job("tweeter")
    low, high = job.edges
    says(f"cross at {job.cutoffs[0]:g} Hz, with a transition from {low} to {high} Hz")
    says(f"{job.working}, so {job.rule} taps")
    delay = job.taps(job.needed).argmax()
    says(f"Take **both** to {job.needed}, so that their delays stay equal: {delay} samples")
    says(f"{delay} samples, or {1000 * delay / job.fs:.1f} ms")
    says(f"is {WORDS[job.width / Job('tone').width]} times as wide as the tone's")
    assert woofer.report(job.needed).ok
    says(f"The lowpass was measured again at {job.needed} taps")
    says(f"The woofer's filter passes at {woofer.needed} taps, but goes to {job.needed} to match")


def test_half_a_period_of_lag_cuts_the_same_hole_as_swapped_wires(run, says):
    lab = run("crossover-out-of-step", swapped=True, tweeter_lag=0)
    low, high, fs = lab["low"], lab["high"], lab["fs"]
    says(f"the matched pair of {len(low)} taps")
    freqs = np.arange(500, 1501, 5)
    hole = freqs[fir.gain(lab["both"], freqs, fs=fs).argmin()]
    says(f"Swapped wires cut a hole at {hole} Hz")
    sums = [np.pad(low, (0, lag)) + np.pad(high, (lag, 0)) for lag in range(45)]
    lag = np.argmin([fir.gain(both, hole, fs=fs) for both in sums])
    says(f"A lag of {lag} samples, half a period there")


def test_lfilter_keeps_the_delay(run, says):
    cell = run("scipy-crossover")
    assert abs(cell["error"]).max() < 1e-12
    says(f"keeps the delay of {len(cell['x']) - len(cell['error'])} samples")


def test_unequal_lengths_cut_a_hole(says):
    low, high, fs = Job("woofer").taps(183), Job("tweeter").taps(227), 44100
    says(f"its highpass to {len(high)} taps, and leave the lowpass at {len(low)}.")
    says(f"not the same one: {low.argmax()} and {high.argmax()} samples")
    lag, freqs = high.argmax() - low.argmax(), np.arange(0, 5000, 10)
    hole = freqs[fir.gain(np.pad(low, (0, 2 * lag)) + high, freqs, fs=fs).argmin()]
    says(f"[x] It has a deep hole near {hole} Hz")
    says(f"The tweeter is {lag} samples late, half a period at {round(fs / lag / 2, -1):.0f} Hz")
    ripple = abs(fir.db(fir.gain(np.pad(low, lag) + high, freqs, fs=fs))).max()
    says(f"leaves a ripple of {ripple:.1f} dB")
    for taps in low, high:
        says(f"Each amplitude is still about {fir.gain(taps, hole, fs=fs):.1f} there")


def test_the_equalisers_samples(run, says):
    boosted, flat = (run("speech-equaliser", gains_db=[gain] * 13) for gain in (6, 0))
    says(rf"A boost of 6 dB is the sample $H_k = 10^{{6/20}} \approx {boosted['taps'].sum():.0f}$")
    says(f"and 0 dB is the sample {flat['taps'].sum():.0f}.")
    says(f"the true response of the {len(flat['taps'])} taps")
    says(f"the points are {flat['fs'] / len(flat['taps']):g} Hz apart")


def test_a_limited_boost_repairs_the_microphone_best(run, says):
    labs = [run("inverse-equaliser", most_boost=boost) for boost in range(9, 14)]
    best = max(labs, key=lambda lab: fir.snr(lab["voice"], lab["y"]))
    says(f"modelled by {WORDS[len(best['microphone'])]} taps")
    says(f"A limit near {best['most_boost']} dB does best")


def test_the_rule_misses_only_in_the_passband(says):
    reports = [job.report(job.rule) for job in map(Job, JOBS)]
    passed = sum(report.ok for report in reports)
    missed = sum(report.ripple_db > TARGET["ripple_db"] for report in reports)
    deep = sum(report.atten_db >= TARGET["atten_db"] for report in reports)
    says(f"The rule came close {WORDS[len(reports)]} times, and passed {WORDS[passed]} ")
    says(f"All {WORDS[deep]} reach {TARGET['atten_db']} dB at the rule's length")
    says(f"the limit of ±{TARGET['ripple_db']} dB that {WORDS[missed]} of them miss")
    says(f"would have let {WORDS[deep - passed]} misses through")
