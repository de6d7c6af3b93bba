// A button that records from the microphone, which is open only while it says so.

import { button } from "../../assets/runtime/dom.ts";

const MOST_SECONDS = 600;
// The browser's own filters would hide what the student's filter does.
const UNTREATED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

export function recordButton(
  take: (recording: File) => void,
  say: (problem: string) => void,
): HTMLButtonElement {
  let recorder: MediaRecorder | undefined;
  let asking = false;

  const record = (stream: MediaStream) => {
    const parts: Blob[] = [];
    const began = Date.now();
    const tick = () => {
      const seconds = Math.floor((Date.now() - began) / 1000);
      control.textContent = `Stop (${seconds} s)`;
      if (seconds >= MOST_SECONDS || control.closest("[inert]")) recorder?.stop();
    };
    recorder = new MediaRecorder(stream, { audioBitsPerSecond: 256_000 });
    const clock = setInterval(tick, 250);
    recorder.ondataavailable = ({ data }) => parts.push(data);
    recorder.onstop = () => {
      clearInterval(clock);
      for (const track of stream.getTracks()) track.stop();
      recorder = undefined;
      control.textContent = "Record";
      control.classList.remove("is-recording");
      if (parts.some(({ size }) => size)) take(new File(parts, "microphone"));
      else say("Nothing was recorded. Try a longer take.");
    };
    recorder.start();
    control.classList.add("is-recording");
    say("");
    tick();
  };

  const control = button("Record", async () => {
    if (recorder || asking) return recorder?.stop();
    asking = true;
    try {
      record(await navigator.mediaDevices.getUserMedia({ audio: UNTREATED }));
    } catch (error) {
      const refused = (error as Error).name === "NotAllowedError";
      say(
        refused
          ? "The microphone is blocked. Allow it for this site."
          : "No microphone works here.",
      );
    }
    asking = false;
  });
  return control;
}
