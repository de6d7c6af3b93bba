// Play buttons. One clip sounds at a time, and only after a click.

import { all, button, element } from "../dom.ts";
import type { Media } from "../python/protocol.ts";
import { word } from "../words.ts";
import { playLoop, stopLoop } from "./loop.ts";
import { mediaUrl } from "./media.ts";

const speaker = element("audio", { class: "py-speaker" });
const sounds = new WeakMap<HTMLElement, Media>();
let playing: HTMLElement | undefined;
let watch: ReturnType<typeof setInterval> | undefined;

// A clip pauses at its end, and also by a media key. A change of clip is under way again by now.
speaker.addEventListener("pause", () => speaker.paused && !isLooped(playing) && stopSound());

function isLooped(control?: HTMLElement): boolean {
  return Boolean(control?.parentElement?.querySelector(":checked"));
}

function unloadSpeaker(): void {
  // Unloaded, so that a media key cannot start it again on another slide.
  speaker.removeAttribute("src");
  speaker.load();
}

export function stopSound(): void {
  if (!playing) return;
  unloadSpeaker();
  stopLoop();
  clearInterval(watch);
  playing.setAttribute("aria-pressed", "false");
  playing = undefined;
}

function play(control: HTMLElement): void {
  // Switching between clips of one group keeps the place, which makes them easy to compare.
  const isSameGroup = playing?.parentElement === control.parentElement;
  const [from, media] = [isSameGroup ? speaker.currentTime : 0, sounds.get(control)];
  if (!(isSameGroup && isLooped(control))) stopSound();
  if (!media) return;
  playing?.setAttribute("aria-pressed", "false");
  playing = control;
  control.setAttribute("aria-pressed", "true");
  // An error or a new result can take the button away, and then nothing could stop the sound.
  clearInterval(watch);
  watch = setInterval(() => playing?.isConnected || stopSound(), 250);
  if (isLooped(control)) {
    unloadSpeaker();
    playLoop(media).catch(stopSound);
    return;
  }
  if (!speaker.isConnected) document.body.append(speaker);
  speaker.src = mediaUrl(media);
  speaker.currentTime = from;
  speaker.play().catch((error: DOMException) => error.name === "AbortError" || stopSound());
}

function loopSwitch(node: HTMLElement): HTMLElement {
  const box = element("input", { type: "checkbox" });
  box.addEventListener("change", () => playing && node.contains(playing) && play(playing));
  return node.appendChild(element("label", { class: "py-loop" }, box, word("Loop")));
}

export function fillAudio(node: HTMLElement, clips: { label: string; media: Media }[]): void {
  const loop = node.querySelector(".py-loop") ?? loopSwitch(node);
  const controls = all("button", node);
  for (const extra of controls.splice(clips.length)) extra.remove();
  for (const [index, { label, media }] of clips.entries()) {
    const toggle = () => (playing === control ? stopSound() : play(control));
    const control: HTMLElement =
      controls[index] ?? node.insertBefore(button("", toggle, { "aria-pressed": "false" }), loop);
    control.textContent = label;
    control.setAttribute("aria-label", `${word("Play")}: ${label}`);
    const before = sounds.get(control);
    sounds.set(control, media);
    if (playing === control && before && mediaUrl(before) !== mediaUrl(media)) play(control);
  }
}
