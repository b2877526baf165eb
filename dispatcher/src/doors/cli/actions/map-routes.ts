import { createInterface } from "node:readline";
import { UsageError, UserError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import type { Closure } from "@haulbid/shared/model/closure";
import type { Vehicle } from "@haulbid/shared/model/vehicle";
import { printable } from "@haulbid/shared/runtime/command-line";
import { openMap } from "@haulbid/shared/travel/map-file";
import type { Leg } from "@haulbid/shared/travel/travel";
import { RouteQueries } from "./route-queries.ts";

interface RouteFlags extends Vehicle {
  json?: boolean;
  heading?: number;
  close?: string[];
}

function printLeg({ km, seconds }: Leg, json = false): void {
  const line = json
    ? JSON.stringify({ km: Number(km.toFixed(3)), seconds: Math.round(seconds) })
    : `${km.toFixed(2)} km, ${(seconds / 60).toFixed(1)} min`;
  process.stdout.write(`${line}\n`);
}

/** A line that fails still gets its line of output, so that answers stay beside their questions. */
async function answerEachLine(queries: RouteQueries, json = false): Promise<void> {
  let [lines, failures] = [0, 0];
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    lines++;
    try {
      printLeg(await queries.forLine(line), json);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failures++;
      const { message } = error;
      process.stdout.write(
        `${json ? JSON.stringify({ km: null, seconds: null, error: message }) : printable(message)}\n`,
      );
    }
  }
  if (failures === 0) return;
  process.stderr.write(`haulbid: ${failures} of ${lines} lines have no route; each says why.\n`);
  process.exitCode = 1;
}

export async function printRoutes(
  path: string,
  from: string | undefined,
  to: string | undefined,
  { json, heading, close = [], ...vehicle }: RouteFlags,
): Promise<void> {
  if (to === undefined && (from !== undefined || process.stdin.isTTY)) {
    throw new UsageError("Give both FROM and TO as lat,lon, or neither and one such pair per line of standard input.");
  }
  const map = openMap(path);
  const closures = await Promise.all(close.map((where): Promise<Closure> => map.closureAt(parsePlace(where))));
  const queries = new RouteQueries(map, map.travel({ vehicle, closures }), heading);
  if (from !== undefined && to !== undefined) printLeg(await queries.between(from, to), json);
  else await answerEachLine(queries, json);
}
