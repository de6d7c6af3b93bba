"""Files as people save them, recordings and the microphone, in the browser."""

import numpy as np
import pytest
from playwright.sync_api import expect

import pycore as fir
from tests.workbench import samples
from tests.workbench.bench import drop, wav_samples
from tests.workbench.samples import level_db, pitch, tones

TAPS = [-0.125, 0.25, 0.75, 0.5]
AWKWARD_TAPS = {
    "row": b"-0.125, 0.25, 0.75, 0.5",
    "spaces": b"-0.125 0.25  0.75 0.5\n",
    "title, comments, blanks": b"My filter\n# made today\n\nh\n-0.125\n0.25 % two\n\n0.75\n0.5\n",
    "index and tabs": b"n\th\n0\t-0.125\n1\t0.25\n2\t0.75\n3\t0.5\n",
    "code page": "Nr;Größe\r\n1;-0,125\r\n2;0,25\r\n3;0,75\r\n4;0,5\r\n".encode("cp1252"),
    "BOM": "-0.125\n0.25\n0.75\n0.5".encode("utf-8-sig"),
    "UTF-16": "−0.125\r\n0.25\r\n0.75\r\n0.5\r\n".encode("utf-16"),
}
BAD_TAPS = {
    b"0.5\n0.1+0.2j\n0.5\n": ("Line 2", "real"),
    b"h\n0.5\n0.25\n#DIV/0!\n0.5\n": ("Line 4", "#DIV/0!"),
    b"0.5\n<img src=x>\n0.25\n": ("Line 2", "<img src=x>"),
    b"PK\x03\x04 sheet": ("spreadsheet", "CSV"),
    b"": ("no numbers",),
    b"0\n0\n0\n": ("largest tap is 0",),
    b"0.5\n" * 65538: ("65,538 numbers", "limit for taps is 65,537"),
}
SPEC = fir.Spec.lowpass(1000, 1500, ripple_db=0.5, atten_db=60, fs=8000)


def assert_lowpassed(signal, fs):
    """500 Hz is kept at its pitch and level, and 3,000 Hz is gone."""
    assert level_db(signal, fs, 500) == pytest.approx(0, abs=0.55)
    assert level_db(signal, fs, 3000) < -59


def test_awkward_taps_files_give_the_clean_result(bench):
    bench.show("taps-file").pick("Taps")
    for name, content in AWKWARD_TAPS.items():
        assert bench.load(name, content).curve()["y"] == TAPS, name
        assert f"“{name}”" in bench.said("caption")
    bench.after_file(lambda: bench.field("Paste taps").fill("h = [0.25, 0.5, 0.25]"))
    assert bench.numbers == {
        "Taps": "3", "Linear phase": "type I", "Delay": "125 µs", "Gain at 0 Hz": "1",
    }  # fmt: skip
    bench.after_file(lambda: drop(bench.page, "#taps-file h2", "dropped", AWKWARD_TAPS["row"]))
    assert bench.curve()["y"] == TAPS
    bench.pick("Magnitude").pick("Check the specification")
    assert bench.said("verdict").startswith("✗ These taps miss the specification")
    assert bench.inspect() == []


def test_a_bad_file_gets_its_cause_and_line(bench):
    bench.show("taps-file")
    for content, words in BAD_TAPS.items():
        message = bench.load("<b>bad<b>.csv", content).said("advice")
        assert message.startswith("“<b>bad<b>.csv”: ")
        assert all(word in message for word in words), message
        assert not bench.slide.locator(".py-advice *, .py-error, .py-plot:visible").count()
    assert bench.inspect() == []


def test_an_ambiguous_file_offers_the_field_that_settles_it(bench):
    bench.show("taps-file").pick("Taps").load("doubt.csv", b"0,12\n1,15\n2,17\n")
    assert "Line 1" in bench.said("advice")
    assert "Choose the decimal mark" in bench.said("advice")
    expect(bench.field("Column")).to_be_hidden()
    assert bench.inspect() + bench.barriers() == []
    assert bench.select("Decimal mark", "Comma").curve()["y"] == [0.12, 1.15, 2.17]

    bench.load("two.csv", b"left,right\n0.5,0.1\n0.25,0.7\n0.4,0.2\n")
    assert "1 (left), 2 (right)" in bench.said("advice")
    expect(bench.field("Decimal mark")).to_be_hidden()
    assert bench.fill({"Column": 2}).curve()["y"] == [0.1, 0.7, 0.2]
    assert bench.fill({"Column": "left"}).curve()["y"] == [0.5, 0.25, 0.4]

    bench.show("recording").load("bare.txt", "\n".join(map(str, tones(8000, 0.1, 500))).encode())
    assert bench.said("advice").endswith("Type the sample rate.")
    assert bench.fill({"Sample rate (Hz)": "8k"}).numbers["Length"] == "0.1 s"


def test_a_measurement_is_filtered_row_for_row(bench):
    x = np.round(10 * tones(8000, 0.25, 500, 3000), 6)
    rows = "".join(f"{n / 8};{value}\r\n" for n, value in enumerate(x)).replace(".", ",")
    bench.show("recording").load("../a<b>.csv", f"Zeit (ms);U (V)\r\n{rows}".encode("utf-16"))
    assert (bench.numbers["Rate"], bench.said("notice")) == ("8,000 Hz", "")
    file = bench.download("Download CSV")
    assert file.suggested_filename == "a_b_filtered.csv"
    times, y = np.loadtxt(file.path(), delimiter=",", skiprows=1).T
    assert np.array_equal(times, np.arange(len(x)) / 8000)
    assert np.allclose(y, np.convolve(x, fir.design(SPEC), "same"), atol=1e-8)

    assert np.allclose(wav_samples(bench.download("Download WAV").path())[0], y, atol=1e-6)
    expect(bench.page.locator(".workbench-banner")).to_contain_text("unclipped")
    assert bench.inspect() + bench.barriers() == []


def test_real_recordings_keep_their_pitch_and_stay_in_the_browser(bench, course):
    requests = []
    bench.show("recording").page.on("request", lambda request: requests.append(request))
    left, right = tones(96000, 1, 500, 3000), tones(96000, 1, 500, 3000, 700)
    bench.load("studio.wav", samples.wav_24_extensible(left, right, 96000))
    assert bench.said("notice").endswith("redesigned here with the same edges in Hz.")
    heard, fs = bench.play("After")
    assert (fs, pitch(heard, fs)) == (96000, 500)
    y, fs = wav_samples(bench.download("Download WAV").path())
    assert (fs, len(y)) == (96000, 96000)
    assert_lowpassed(y, fs)
    assert level_db(y, fs, 700) == pytest.approx(-6, abs=0.6)
    assert bench.inspect() == []

    bench.fill({"Column or channel": 1}).pick("Keep the taps")
    assert bench.said("notice").endswith("every edge moves: 1,000 Hz becomes 12,000 Hz.")
    y, fs = wav_samples(bench.download("Download WAV").path())
    assert level_db(y, fs, 3000) == pytest.approx(0, abs=0.55)
    assert level_db(y, fs, 700) < -80

    bench.load("vendor.wav", samples.wav_16(tones(8000, 1, 500, 3000), 8000, vendor=True))
    assert bench.said("notice") + bench.said("warning") == ""
    assert pitch(*bench.play("After")) == 500

    bench.pick("Redesign").load("song.flac", samples.flac(tones(44100, 1, 500, 3000), 44100))
    assert "Decoded by the browser" in bench.said("caption")
    assert_lowpassed(*wav_samples(bench.download("Download WAV").path()))

    bench.pick("Keep the taps").load("phone.flac", samples.flac(tones(8000, 1, 500, 3000), 8000))
    assert (bench.numbers["Rate"], bench.said("notice")) == ("8,000 Hz", "")
    assert_lowpassed(*wav_samples(bench.download("Download WAV").path()))

    bench.show("rate").click("Start from your recording's 8,000 Hz").settle()
    assert "phone.flac" in bench.fill({"To (Hz)": "2k"}).said("caption")
    heard, fs = bench.play("After")
    assert pitch(heard, fs) == 500 and level_db(heard, fs, 1000) < level_db(heard, fs, 500) - 60
    assert bench.inspect() == []

    # The browser may fetch the site's icon again, but nothing that could carry data.
    for request in requests:
        if not request.url.startswith(("blob:", "data:")):
            assert request.method == "GET"
            assert (course[0] / request.url.removeprefix(bench.base_url)).is_file()


def test_the_microphone(bench):
    record = bench.show("recording").slide.locator(".control-file button").last
    bench.page.context.grant_permissions([])
    record.click()
    expect(bench.slide.locator(".file-status")).to_contain_text("The microphone is blocked")

    bench.page.context.grant_permissions(["microphone"])
    record.click()
    bench.page.wait_for_function(r"/Stop \([1-9]/.test(document.activeElement.textContent)")
    assert bench.inspect() == []
    bench.after_file(record.click)
    expect(record).to_have_text("Record")
    y, fs = wav_samples(bench.download("Download WAV").path())
    assert pitch(y, fs) == pytest.approx(500, abs=15)
    # Powers over a band, since a busy machine can drop a buffer and smear the tones.
    power, freqs = abs(np.fft.rfft(y * np.hanning(len(y)))) ** 2, np.fft.rfftfreq(len(y), 1 / fs)
    assert power[freqs > 1500].sum() < 1e-5 * power.sum()
    heard, fs = bench.play("Before")
    power, freqs = abs(np.fft.rfft(heard)) ** 2, np.fft.rfftfreq(len(heard), 1 / fs)
    assert power[freqs > 1500].sum() > 0.1 * power.sum()


def test_files_past_the_limits_are_refused(bench, tmp_path):
    bench.show("recording")
    for size, limit in (65, "the limit for text is 64 MB"), (501, "the limit is 500 MB"):
        with (path := tmp_path / f"{size}.csv").open("wb") as file:
            file.truncate(size * 10**6)
        assert limit in bench.load(path).said("advice")
        path.unlink()
    long = samples.flac(tones(44100, 0.2, 500), 44100, stated_seconds=7200)
    assert "It lasts 120 minutes, and the limit is 20" in bench.load("a", long).said("advice")
    assert "cannot decode" in bench.load("cut.mp3", b"ID3" + bytes(99)).said("advice")
    bench.load("slow.csv", b"t (s),v\n0,1.5\n0.5,2.5\n1,0.5\n1.5,2\n")
    assert "A rate of 2 Hz holds nothing above 1 Hz" in bench.said("advice")
    assert bench.inspect() == []


def test_ten_minutes_of_audio(bench, tmp_path):
    (path := tmp_path / "long.wav").write_bytes(
        samples.wav_16(tones(44100, 1, 500, 3000), 44100, repeats=600)
    )
    bench.set("position", 100).show("recording").load(path)
    assert bench.numbers["Length"] == "10 min 0 s"
    assert pitch(*bench.play("After")) == 500
    y, fs = wav_samples(bench.download("Download WAV").path())
    assert (fs, len(y)) == (44100, 600 * 44100)
    assert_lowpassed(y[-fs:], fs)
    # The input repeats each second, so a bad join between blocks would stand out.
    assert np.ptp(y.reshape(600, fs)[1:-1], axis=0).max() < 1e-6


def test_a_csv_of_50_mb(bench, tmp_path):
    values = [f"{value:.17e}" for value in tones(8000, 1, 500, 3000)]
    second = "".join(f"@.{125 * n:06},{value}\n" for n, value in enumerate(values))
    path = tmp_path / "log.csv"
    path.write_text("time (s),volts\n" + "".join(second.replace("@", str(s)) for s in range(180)))
    assert path.stat().st_size > 50e6
    assert bench.show("recording").load(path).numbers["Length"] == "3 min 0 s"
    y = np.loadtxt(bench.download("Download CSV").path(), delimiter=",", skiprows=1, usecols=1)
    assert len(y) == 180 * 8000
    assert_lowpassed(y[-8000:], 8000)


def test_a_file_dropped_on_the_playground_opens_from_python(driver):
    driver.open("slides/playground.html")
    status, before = driver.page.locator(".dropped-files [role=status]"), driver.code("scratch")
    drop(driver.page, ".cm-content", 'my "taps" <img src=x>é.csv', AWKWARD_TAPS["code page"])
    expect(status).to_contain_text("Ready")
    literal = status.locator("code").text_content()
    assert literal == r'"my \"taps\" <img src=x>é.csv"'
    assert driver.code("scratch") == before
    assert driver.inspect() == []

    file = {"name": "../notes.txt", "mimeType": "text/plain", "buffer": b"hello"}
    driver.page.set_input_files(".dropped-files input", file)
    expect(status).to_contain_text('".._notes.txt"')
    code = f"print(fir.read_taps({literal}).tolist(), open('.._notes.txt').read())"
    expect(driver.run("scratch", code)).to_have_text(f"{TAPS} hello")
