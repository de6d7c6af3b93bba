// Files that are fetched in the middle of a run, at the moment that Python asks for them.

import type { PyodideAPI } from "pyodide";

/** Python cannot wait for a promise there, but a worker may block. Undefined if it fails. */
export function fetchNow(address: string): Uint8Array | undefined {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.responseType = "arraybuffer";
  try {
    request.send();
  } catch {
    return;
  }
  return request.status === 200 ? new Uint8Array(request.response) : undefined;
}

type ByPath = (path: unknown, ...rest: unknown[]) => unknown;

/** Each file is listed at once, and gets its content when it is first opened or measured. */
export function offerData(pyodide: PyodideAPI, addresses: Record<string, string>): void {
  const { FS, PATH, ERRNO_CODES } = pyodide;
  const absent = new Map<string, string>();
  for (const [name, address] of Object.entries(addresses)) {
    const path = `${FS.cwd()}/${name}`;
    FS.mkdirTree(PATH.dirname(path));
    FS.writeFile(path, "");
    absent.set(path, address);
  }
  if (!absent.size) return;

  const fill = (given: string) => {
    const path = PATH.normalize(given.startsWith("/") ? given : `${FS.cwd()}/${given}`);
    const address = absent.get(path);
    if (!address) return;
    const content = fetchNow(address);
    if (!content) throw new FS.ErrnoError(ERRNO_CODES.ENETUNREACH as number);
    absent.delete(path);
    FS.writeFile(path, content, { canOwn: true });
  };
  const calls = FS as unknown as Record<"open" | "stat", ByPath>;
  for (const name of ["open", "stat"] as const) {
    const original = calls[name];
    calls[name] = (path, ...rest) => {
      const isLstat = name === "stat" && rest[0] === true;
      if (typeof path === "string" && !isLstat) fill(path);
      return original(path, ...rest);
    };
  }
}
