/** Long enough for a "Save as" dialog that reads the file only once it is answered. */
const KEEP_MS = 10 * 60_000;

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
