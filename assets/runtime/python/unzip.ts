// Reads the archives that the build writes. The browser inflates several times faster than
// Python's zipfile does in WebAssembly, and can do so while Python is still starting.

export type Files = [name: string, content: Uint8Array][];

const ENTRY_SIGNATURE = 0x04034b50;
const HEADER_BYTES = 30;
const STORED = 0;
/** The only entry of an archive whose files were compressed together. */
const SOLID = "solid.zip";

type Bytes = Uint8Array<ArrayBuffer>;

async function inflate(packed: Bytes, size: number): Promise<Bytes> {
  const { readable, writable } = new DecompressionStream("deflate-raw");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // A failure to write reaches the reader too.
  Promise.all([writer.write(packed), writer.close()]).catch(() => {});
  const content = new Uint8Array(size);
  for (let filled = 0; filled < size; ) {
    const { value } = await reader.read();
    if (!value) throw new Error("an archive is damaged");
    content.set(value, filled);
    filled += value.length;
  }
  return content;
}

export async function unzip(archive: ArrayBuffer): Promise<Files> {
  const view = new DataView(archive);
  const decoder = new TextDecoder();
  const files: Files = [];
  for (let at = 0; view.getUint32(at, true) === ENTRY_SIGNATURE; ) {
    const [packedSize, size] = [view.getUint32(at + 18, true), view.getUint32(at + 22, true)];
    const method = view.getUint16(at + 8, true);
    const [nameSize, extraSize] = [view.getUint16(at + 26, true), view.getUint16(at + 28, true)];
    const name = decoder.decode(new Uint8Array(archive, at + HEADER_BYTES, nameSize));
    const start = at + HEADER_BYTES + nameSize + extraSize;
    at = start + packedSize;
    if (name.endsWith("/")) continue;
    const packed = new Uint8Array(archive, start, packedSize);
    const content = method === STORED ? packed.slice() : await inflate(packed, size);
    if (name === SOLID) return unzip(content.buffer);
    files.push([name, content]);
  }
  return files;
}
