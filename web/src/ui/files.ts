// Files on their way in and out.

import type { NamedFile } from "../protocol";
import { button, element } from "./dom";

export function onDrop(open: (files: File[], target: EventTarget | null) => unknown): void {
  const intercept = (event: DragEvent): boolean => {
    const hasFiles = event.dataTransfer?.types.includes("Files") ?? false;
    if (hasFiles) {
      event.preventDefault();
      // An editor would paste the file's text.
      event.stopPropagation();
    }
    return hasFiles;
  };
  addEventListener("dragover", intercept, true);
  addEventListener(
    "drop",
    (event) => intercept(event) && open([...(event.dataTransfer?.files ?? [])], event.target),
    true,
  );
}

/** The keyboard's and the phone's way to drop files. */
export function fileButton(label: string, open: (files: File[]) => unknown): HTMLElement {
  const input = element("input", { type: "file", multiple: "", hidden: "" });
  input.addEventListener("change", () => {
    open([...(input.files ?? [])]);
    input.value = "";
  });
  const chooser = button(label, () => input.click());
  return element("span", {}, chooser, input);
}

/** Fails with a sentence that names the file, as it does for a folder. */
export function named(file: File): Promise<NamedFile> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = (): void => resolve({ name: file.name, base64: String(reader.result).split(";base64,")[1] ?? "" });
    reader.onerror = (): void =>
      reject(new Error(`${file.name} cannot be read. If it is a folder, open the files in it.`));
    reader.readAsDataURL(file);
  });
}

export function save(name: string, text: string): void {
  // A browser would add an extension to suit any other type.
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** Words as the stem of a file's name. */
export function stem(words: string, fallback: string): string {
  return words.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || fallback;
}
