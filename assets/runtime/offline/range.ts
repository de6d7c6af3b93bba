// Browsers fetch sound in parts. Given the whole file instead, Chromium cannot seek in it, and
// WebKit freezes.

/** The answer to a request with this `Range` header, as a web server would give it. */
export async function partAskedFor(whole: Response, range: string | null): Promise<Response> {
  const [, from, to] = range?.match(/^bytes=(\d*)-(\d*)$/) ?? [];
  if (whole.status !== 200 || !(from || to)) return whole;
  const content = await whole.blob();
  const { size, type } = content;
  // "bytes=-500" asks for the last 500.
  const first = from ? Number(from) : Math.max(0, size - Number(to));
  const last = from && to ? Math.min(Number(to), size - 1) : size - 1;
  if (first > last) {
    return new Response(null, { status: 416, headers: { "Content-Range": `bytes */${size}` } });
  }
  return new Response(content.slice(first, last + 1), {
    status: 206,
    headers: {
      "Content-Type": type,
      "Content-Length": String(last - first + 1),
      "Content-Range": `bytes ${first}-${last}/${size}`,
    },
  });
}
