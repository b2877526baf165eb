const KEEP_MS = 60_000;

export function download(name: string, mediaType: string, parts: string[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type: mediaType }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout((): void => URL.revokeObjectURL(href), KEEP_MS);
}
