import { messageOf } from "@haulbid/shared/input/errors";
import { untilSignalled } from "@haulbid/shared/runtime/command-line";
import { renderFrame } from "../live/frame.ts";
import { Screen } from "../live/screen.ts";
import { type Snapshot, takeSnapshot } from "../live/snapshot.ts";
import type { Operator } from "../operator.ts";
import type { OperatorFlags } from "../options.ts";
import { hasColour } from "./output.ts";
import { withOperator } from "./requests.ts";

const POLL_MS = 1000;
const SIZE_IN_A_PIPE = { columns: 120, rows: 50 };

function screenSize(): { columns: number; rows: number } {
  return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
}

async function printOnce(operator: Operator, title: string): Promise<void> {
  const snapshot = await takeSnapshot(operator, SIZE_IN_A_PIPE.rows);
  const frame = renderFrame(snapshot, { ...SIZE_IN_A_PIPE, colour: false, title });
  process.stdout.write(`${frame.join("\n").trimEnd()}\n`);
}

async function showLive(operator: Operator, title: string): Promise<void> {
  let snapshot: Snapshot = await takeSnapshot(operator, screenSize().rows);
  let outage: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  let quit = (): void => {};
  let isOpen = true;
  const draw = (): void => {
    screen.draw(renderFrame(snapshot, { ...screenSize(), colour: hasColour(), title, hint: "q quits", outage }));
  };
  const poll = async (): Promise<void> => {
    try {
      // A dispatcher that comes back may have another ledger, whose events are numbered anew.
      snapshot = await takeSnapshot(operator, screenSize().rows, outage ? undefined : snapshot);
      outage = undefined;
    } catch (error) {
      outage = `Out of date; still trying. ${messageOf(error)}`;
    }
    if (!isOpen) return;
    draw();
    timer = setTimeout(poll, POLL_MS);
  };
  const screen = new Screen({ onResize: draw, onQuit: (): void => quit() });
  await new Promise<void>((resolve): void => {
    quit = resolve;
    void untilSignalled().then(resolve);
    void poll();
  });
  isOpen = false;
  clearTimeout(timer);
  screen.close();
}

/** Where there is no terminal to draw on, prints one frame. */
export function watchFleet(flags: OperatorFlags): Promise<void> {
  const show = process.stdout.isTTY && process.env.TERM !== "dumb" ? showLive : printOnce;
  return withOperator(flags, (operator): Promise<void> => show(operator, `haulbid · fleet ${operator.fleet}`));
}
