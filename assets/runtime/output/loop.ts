// A clip that loops. A new version of it fades in at the same place, with no click or restart.

import type { Media } from "../python/protocol.ts";
import { bytesOf, mediaUrl } from "./media.ts";

const FADE_S = 0.04;

interface Voice {
  source: AudioBufferSourceNode;
  level: GainNode;
  /** The context's time at which this clip's first sample would have sounded. */
  origin: number;
  /** When its fade in is over. */
  settled: number;
}

let context: AudioContext | undefined;
let voice: Voice | undefined;
let newest = 0;

async function decode(audio: AudioContext, media: Media): Promise<AudioBuffer> {
  const bytes = "base64" in media ? bytesOf(media.base64).buffer : await fetchBytes(media);
  return audio.decodeAudioData(bytes);
}

async function fetchBytes(media: Media): Promise<ArrayBuffer> {
  return (await fetch(mediaUrl(media))).arrayBuffer();
}

/** One fade waits for the last, so the two levels always sum to 1. Returns when it begins. */
function fadeOut(audio: AudioContext): number {
  const begin = Math.max(audio.currentTime + 0.02, voice?.settled ?? 0);
  voice?.level.gain.setValueAtTime(1, begin).linearRampToValueAtTime(0, begin + FADE_S);
  voice?.source.stop(begin + FADE_S);
  return begin;
}

export async function playLoop(media: Media): Promise<void> {
  context ??= new AudioContext();
  const [audio, turn] = [context, ++newest];
  const [buffer] = await Promise.all([decode(audio, media), audio.resume()]);
  // A drag can give clips faster than they fade, and then only the newest matters.
  const wait = (voice?.settled ?? 0) - audio.currentTime;
  if (wait > 0) await new Promise((resolve) => setTimeout(resolve, 1000 * wait));
  if (turn !== newest) return;

  const begin = fadeOut(audio);
  const origin = voice?.origin ?? begin;
  const source = new AudioBufferSourceNode(audio, { buffer, loop: true });
  const level = new GainNode(audio, { gain: 0 });
  level.gain.setValueAtTime(0, begin).linearRampToValueAtTime(1, begin + FADE_S);
  source.connect(level).connect(audio.destination);
  source.start(begin, (begin - origin) % buffer.duration);
  voice = { source, level, origin, settled: begin + FADE_S };
}

export function stopLoop(): void {
  newest++;
  if (context && voice) fadeOut(context);
  voice = undefined;
}
