// Takes a person's file into the page. Nothing here sends it anywhere.

const MOST_MB = 500;

export function requireSize(file: Blob): void {
  if (file.size > MOST_MB * 1e6) {
    const size = Math.ceil(file.size / 1e6).toLocaleString("en");
    throw new Error(`It has ${size} MB, and the limit is ${MOST_MB} MB. Cut it into parts.`);
  }
}

/** A copy, which Python can load again after a restart even if the file has changed on disk. */
export async function copyOf(file: Blob): Promise<Blob> {
  requireSize(file);
  try {
    return new Blob([await file.arrayBuffer()]);
  } catch {
    throw new Error("The browser could not read it. If it is a folder, choose a file from it.");
  }
}

/** Call `take` with the files dropped in `zone`, before an editor or the browser opens them. */
export function onDrop(zone: HTMLElement, take: (files: File[]) => void): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      zone.classList.toggle("is-drop-target", type === "dragover");
      if (type === "drop") take([...event.dataTransfer.files]);
    };
    zone.addEventListener(type, handle, { capture: true });
  }
}
