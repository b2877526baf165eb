import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const PROGRAM_NAMES = ["chromium", "chromium-browser", "google-chrome"];
/** It calls no outside service, and draws maps with no graphics card. */
const FLAGS = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--enable-unsafe-swiftshader",
];

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = PROGRAM_NAMES.flatMap((name): string[] => folders.map((folder): string => join(folder, name)));
  const path = process.env.CHROMIUM ?? found.find(existsSync);
  if (!path) throw new Error("Chromium is not on PATH. Install the chromium package, or set CHROMIUM to its path.");
  return path;
}

/** The machine's own Chromium, headless. The caller closes it. */
export function launchBrowser(...flags: string[]): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args: [...FLAGS, ...flags] });
}
