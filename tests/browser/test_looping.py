"""A looping clip follows its slider, with no click and no restart."""

import numpy as np
import pytest

LAB = """
## Sound {#sound .lab}

```{ojs}
viewof pitch = Inputs.range([100, 400], {label: "Pitch", value: 100, step: 100})
```

```{pyodide}
#| label: hum
#| input: [pitch]
t = np.arange(32000) / 8000
fir.listen({"Hum": (1 + t) * np.cos(2 * np.pi * pitch * t + pitch)}, 8000)
```
"""
# Everything on its way to the loudspeaker is also recorded.
RECORD = """
window.heard = [];
const connect = AudioNode.prototype.connect;
AudioNode.prototype.connect = function (target) {
  if (target instanceof AudioDestinationNode) connect.call(this, window.recorder);
  return connect.call(this, target);
};
const code = `registerProcessor("tap", class extends AudioWorkletProcessor {
  process([[samples]]) { if (samples) this.port.postMessage(samples); return true; }
})`;
window.prepare = async () => {
  const audio = new AudioContext();
  const script = new Blob([code], { type: "text/javascript" });
  await audio.audioWorklet.addModule(URL.createObjectURL(script));
  window.recorder = new AudioWorkletNode(audio, "tap", { numberOfOutputs: 0 });
  recorder.port.onmessage = ({ data }) => heard.push(...data);
  window.AudioContext = function () { return audio; };
  return audio.sampleRate;
};
"""


def test_a_new_clip_fades_in_at_the_same_place(engine, publish, copy_sample, visit):
    folder = copy_sample()
    with (folder / "slides/01-sample.qmd").open("a", encoding="utf-8") as lesson:
        lesson.write(LAB)
    listener = visit(publish(folder, engine, ["01-sample"])[1])
    listener.page.add_init_script(RECORD)
    page = listener.open("slides/01-sample.html#/sound").settle().page
    fs = page.evaluate("prepare()")
    page.get_by_label("Loop").check()
    page.get_by_role("button", name="Play: Hum").click()
    page.wait_for_function("fs => heard.length > fs", arg=fs)
    listener.set("pitch", 200).settle()
    page.wait_for_function("least => heard.length > least", arg=page.evaluate("heard.length") + fs)
    heard = np.trim_zeros(np.array(page.evaluate("heard")), "f")

    def pitch_of(part):
        return np.argmax(abs(np.fft.rfft(part, fs)))

    half = fs // 2
    assert (pitch_of(heard[:half]), pitch_of(heard[-half:])) == pytest.approx((100, 200), abs=1)
    assert abs(heard).max() < 0.41
    assert abs(np.diff(heard)).max() < 1.3 * abs(heard).max() * 2 * np.pi * 200 / fs
    # The clip grows louder in a line, so its level tells the place in it.
    place = (len(heard) / fs - 0.02) % 4
    expected = abs(heard[half : half + fs // 50]).max() * (1 + place) / 1.51
    assert place < 0.1 or abs(heard[-fs // 25 :]).max() == pytest.approx(expected, rel=0.1)
    assert listener.problems == []
