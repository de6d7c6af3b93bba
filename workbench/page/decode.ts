// Compressed audio, decoded by the browser into a WAV file that Python can read.

const USUAL_RATE = 48_000;
const MOST_MINUTES = 20;
// MP3 and AAC frames, tagged MP3, Ogg, FLAC, WebM and MP4, in hexadecimal.
const SIGNATURES = /^(ff[ef][2-3ab19]|494433|4f676753|664c6143|1a45dfa3|.{8}66747970)/;
const PLAIN_WAV_ENCODINGS = [1, 3, 6, 7, 0xfffe]; // integers, floats, A-law, µ-law, extensible

/** Python reads text and plain WAV itself, exactly and at the file's own rate. */
export async function needsDecoding(file: Blob): Promise<boolean> {
  const head = new Uint8Array(await file.slice(0, 4096).arrayBuffer());
  const text = String.fromCharCode(...head);
  if (/^RIFF.{4}WAVE/s.test(text)) {
    const at = text.indexOf("fmt ") + 8;
    if (at < 8 || at + 2 > head.length) return false;
    return !PLAIN_WAV_ENCODINGS.includes(new DataView(head.buffer).getUint16(at, true));
  }
  const hex = Array.from(head.slice(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join("");
  return SIGNATURES.test(hex) || /^(RF64|FORM.{4}AIF|caff\0)/s.test(text);
}

export async function decode(file: Blob): Promise<{ content: Blob; remark: string }> {
  requireDuration(await statedDuration(file));
  // The browser converts to the rate that it is asked for, and does not tell a file's own.
  const { parseBlob } = await import("music-metadata");
  const about = await parseBlob(file, { skipCovers: true }).catch(() => undefined);
  const own = about?.format.sampleRate;
  const context = contextAt(own ?? USUAL_RATE) ?? new OfflineAudioContext(1, 1, USUAL_RATE);
  const sound = await context.decodeAudioData(await file.arrayBuffer()).catch(() => {
    const encoding = about?.format.codec ? `its encoding, ${about.format.codec}` : "it";
    throw new Error(`This browser cannot decode ${encoding}. Convert it to plain PCM WAV.`);
  });
  requireDuration(sound.duration);
  const rate = `${sound.sampleRate.toLocaleString("en")} Hz`;
  const how = sound.sampleRate === own ? `at its own ${rate}` : `and converted to ${rate}`;
  return { content: asWav(sound), remark: `Decoded by the browser, ${how}.` };
}

function contextAt(rate: number): OfflineAudioContext | undefined {
  try {
    return new OfflineAudioContext(1, 1, rate);
  } catch {
    return undefined; // each browser has its range of rates
  }
}

function requireDuration(seconds: number): void {
  if (seconds <= MOST_MINUTES * 60) return;
  const length = `It lasts ${Math.ceil(seconds / 60)} minutes`;
  throw new Error(`${length}, and the limit is ${MOST_MINUTES}. Cut it into parts.`);
}

/** From the header, so that hours of sound are refused before they fill the memory. 0 if unknown. */
function statedDuration(file: Blob): Promise<number> {
  const probe = new Audio();
  return new Promise((resolve) => {
    const finish = () => {
      resolve(Number.isFinite(probe.duration) ? probe.duration : 0);
      URL.revokeObjectURL(probe.src);
    };
    probe.preload = "metadata";
    probe.onloadedmetadata = finish;
    probe.onerror = finish;
    probe.src = URL.createObjectURL(file);
    setTimeout(resolve, 3000, 0); // some phones load nothing until the sound is played
  });
}

function asWav(sound: AudioBuffer): Blob {
  const { numberOfChannels: channels, sampleRate: rate } = sound;
  const frames = new Float32Array(sound.length * channels);
  for (let channel = 0; channel < channels; channel++) {
    const samples = sound.getChannelData(channel);
    for (let n = 0; n < samples.length; n++) frames[n * channels + channel] = samples[n] as number;
  }
  const [word, pair] = [Uint32Array.of.bind(Uint32Array), Uint16Array.of.bind(Uint16Array)];
  const [size, frame, floatingPoint] = [frames.byteLength, 4 * channels, 3];
  const format = [pair(floatingPoint, channels), word(rate, rate * frame), pair(frame, 32)];
  return new Blob([
    "RIFF",
    word(36 + size),
    "WAVEfmt ",
    word(16),
    ...format,
    "data",
    word(size),
    frames,
  ]);
}
