// Serves the offline copy. Pages come from the server whenever it answers, so a new deployment
// shows at once. A page names its files by content, so old and new are never mixed.

import { Copy } from "./copy.ts";
import { partAskedFor } from "./range.ts";

// TypeScript cannot load a page's types and a service worker's in one project.
interface WorkerEvent extends Event {
  request: Request;
  respondWith(reply: Promise<Response>): void;
  waitUntil(work: Promise<unknown>): void;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const PATIENCE_MS = 3000;
const root = self.registration.scope;
// An author's preview server may take its time to render, and its errors should be seen.
const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);

async function fromServerOr(kept: Response, { url, redirect }: Request): Promise<Response> {
  try {
    const signal = isLocal ? null : AbortSignal.timeout(PATIENCE_MS);
    const reply = await fetch(url, { cache: "no-cache", redirect, signal });
    if (isLocal || reply.type === "opaqueredirect") return reply;
    if (!reply.ok) return kept;
    // Bad Wi-Fi can stall half-way through a page.
    return new Response(await reply.blob(), { headers: reply.headers });
  } catch {
    return kept;
  }
}

async function fromCopy(request: Request): Promise<Response | undefined> {
  const url = new URL(request.url);
  const copy = await Copy.find(root);
  if (!copy) return undefined;
  const path = decodeURIComponent(url.pathname.slice(new URL(root).pathname.length));
  const hash = url.searchParams.get("v");
  if (hash && request.mode !== "navigate") return copy.store.match(copy.key(path, hash));
  const manifest = await copy.manifest();
  if (path.startsWith("lib/")) {
    return (await copy.file(path, manifest)) ?? copy.file(path, await copy.manifest("previous"));
  }
  // Some hosts show slides/x.html at slides/x.
  const name = [path, `${path}index.html`, `${path}.html`].find((one) => manifest?.files[one]);
  const kept = name && (await copy.file(name, manifest));
  return kept ? fromServerOr(kept, request) : undefined;
}

async function answer(request: Request): Promise<Response> {
  const kept = await fromCopy(request).catch(() => undefined);
  return kept ? partAskedFor(kept, request.headers.get("Range")) : fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(self.skipWaiting()));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("fetch", (event) => {
  const { method, url, cache } = event.request;
  // The download of a new copy asks for "no-store", and must reach the server.
  const isDownload = cache === "no-store" && event.request.mode !== "navigate";
  if (method === "GET" && url.startsWith(root) && !isDownload) {
    event.respondWith(answer(event.request));
  }
});
