// A lesson's page in jsdom, for the modules that read it and use its storage. Import this first.

import { beforeEach } from "node:test";
import { JSDOM } from "jsdom";

const data = JSON.stringify({ id: "lesson", root: "", course: { id: "course" }, catalogue: [] });
const { window } = new JSDOM(`<script id="firdeck-page" type="application/json">${data}</script>`, {
  url: "http://localhost/",
  storageQuota: 5000,
});

Object.defineProperty(globalThis, "localStorage", { value: window.localStorage });
Object.assign(globalThis, {
  document: window.document,
  StorageEvent: window.StorageEvent,
  addEventListener: window.addEventListener.bind(window),
  dispatchEvent: window.dispatchEvent.bind(window),
});

beforeEach(() => localStorage.clear());
