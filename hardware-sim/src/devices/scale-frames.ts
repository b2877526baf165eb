import type { Weight } from "@haulbid/vehicle-agent/sensors/readings";
import { sentence } from "./nmea-sentences.ts";

const KG_PER_POUND = 0.45359237;
const AXLE_SHARES = [0.25, 0.4, 0.35];

/** Shares a whole number among the axles, losing nothing to rounding. */
function perAxle(total: number): number[] {
  const rear = AXLE_SHARES.slice(1).map((share): number => Math.floor(total * share));
  return [rear.reduce((rest, part): number => rest - part, total), ...rear];
}

/** The weight as six digits with as many decimals as fit, up to two; nothing if it is too large. */
function sixDigits(kg: number): { digits: string; decimals: number } | undefined {
  for (const decimals of [2, 1, 0]) {
    const digits = String(Math.round(Math.abs(kg) * 10 ** decimals)).padStart(6, "0");
    if (digits.length === 6) return { digits, decimals };
  }
  return undefined;
}

export function andFrame({ kg, stable }: Weight): Buffer {
  const shown = sixDigits(kg);
  if (!shown) return Buffer.from("OL,GS,+       kg\r\n");
  const value = Math.abs(kg).toFixed(shown.decimals).padStart(7, "0");
  return Buffer.from(`${stable ? "ST" : "US"},GS,${kg < 0 ? "-" : "+"}${value}kg\r\n`);
}

export function toledoFrame({ kg, stable }: Weight): Buffer {
  const shown = sixDigits(kg);
  const [alwaysSet, countByOnes, kilograms] = [1 << 5, 1 << 3, 1 << 4];
  const [negative, outOfRange, inMotion] = [kg < 0 ? 1 << 1 : 0, shown ? 0 : 1 << 2, stable ? 0 : 1 << 3];
  const format = alwaysSet | countByOnes | (2 + (shown?.decimals ?? 0));
  const status = alwaysSet | kilograms | negative | outOfRange | inMotion;
  const frame = [0x02, format, status, alwaysSet, ...Buffer.from(`${shown?.digits ?? "000000"}000000\r`)];
  return Buffer.from([...frame, -frame.reduce((sum, byte): number => sum + byte) & 0x7f]);
}

export function rightWeighBlock(kg: number): Buffer {
  const [steer, drive, trailer] = perAxle(Math.round(kg / KG_PER_POUND));
  const [tractorGauge, trailerGauge] = ["40000001", "40000002"];
  const groups = [
    sentence("RWAWT", "Steer", steer, tractorGauge),
    sentence("RWAWT", "Drive", drive, tractorGauge),
    sentence("RWAWT", "Trailer", trailer, trailerGauge),
  ];
  return Buffer.from(`$OAWTS*00\r\n${groups.join("")}$OAWTE*00\r\n`);
}

function j1939Value(counts: number): string {
  const [largest, fault] = [0xfaff, 0xfe00];
  const bytes = Buffer.alloc(2);
  bytes.writeUInt16LE(counts > largest ? fault : Math.max(0, Math.round(counts)));
  return bytes.toString("hex").toUpperCase();
}

/** One round of weights as a serial CAN adapter prints it: each axle with the cargo, then the gross weight. */
export function j1939Frames(cargoKg: number, grossKg: number): Buffer {
  const axles = perAxle(Math.round(grossKg / 0.5)).map((counts, axle): string => {
    return `T18FEEA2F8${axle}F${j1939Value(counts)}FFFF${j1939Value(cargoKg / 2)}FF\r`;
  });
  return Buffer.from(`${axles.join("")}T18FE700B8FFFF${j1939Value(grossKg / 10)}FFFFFFFF\r`);
}
