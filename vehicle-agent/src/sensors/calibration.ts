import { createInterface } from "node:readline";
import { UserError } from "@haulbid/shared/input/errors";
import type { Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import { decimal } from "./formats/sentence.ts";
import { openScale } from "./open.ts";
import { plainLog, tell } from "./read-source.ts";
import type { Weight } from "./readings.ts";
import type { ScaleSettings } from "./settings.ts";

/** A smaller change is sway, and no base for a factor. */
const LEAST_SHARE_OF_LOAD_SHOWN = 0.01;

interface Calibration {
  tareKg: number;
  factor: number;
}

async function ask(question: string, answers: AsyncIterator<string>): Promise<string> {
  tell(question);
  const answer = await answers.next();
  if (answer.done) throw new UserError("The input ended before the calibration did. Run it again in a terminal.");
  return answer.value.trim();
}

async function askLoadKg(answers: AsyncIterator<string>): Promise<number> {
  let answer = await ask("2. Put on a known load, best a heavy one. Type its weight in kg and press Enter.", answers);
  while ((decimal(answer) ?? 0) <= 0) answer = await ask("Type a number above 0, such as 5000.", answers);
  return Number(answer);
}

/** What the scale next shows at rest. It is opened afresh, so that no reading from before the load counts. */
function weighKg(settings: ScaleSettings): Promise<number> {
  tell("Waiting for a stable weight…");
  return new Promise((resolve): void => {
    const reading = ({ kg, stable }: Weight): void => {
      if (stable) resolve(scale.close().then((): number => kg));
    };
    const health = (problem: Reason | undefined): void => tell(problem ? textOf(problem) : "The scale works again.");
    const scale = openScale({ ...settings, tareKg: 0, factor: 1 }, { reading, health }, plainLog);
  });
}

/** Guides an installer through weighing the truck empty and with a known load. */
export async function calibrate(settings: ScaleSettings, keyboard: NodeJS.ReadableStream): Promise<Calibration> {
  const lines = createInterface({ input: keyboard });
  const answers = lines[Symbol.asyncIterator]();
  try {
    await ask("1. Park the empty truck on level ground, and press Enter.", answers);
    const tareKg = await weighKg(settings);
    const loadKg = await askLoadKg(answers);
    const shownKg = (await weighKg(settings)) - tareKg;
    if (shownKg >= loadKg * LEAST_SHARE_OF_LOAD_SHOWN) return { tareKg, factor: loadKg / shownKg };
    const change = `The scale changed by ${shownKg.toFixed(1)} kg under a load of ${loadKg} kg.`;
    throw new UserError(`${change} Check that the load rests on what the scale weighs, and start again.`);
  } finally {
    lines.close();
  }
}
