import type { Reason } from "@haulbid/shared/reasons/reason";

export interface Fix {
  /** Unix seconds, as the receiver tells them. */
  time: number;
  lat: number;
  lon: number;
  speedKmh?: number;
  /** Degrees clockwise from north. */
  heading?: number;
}

/** From a phone or a tracker. */
export interface ReportedFix extends Fix {
  accuracyM?: number;
}

export interface Weight {
  kg: number;
  stable: boolean;
}

export interface SensorListener<Reading> {
  reading(reading: Reading): void;
  /** Called on each change: with the cause and its fix, or with `undefined` just before readings resume. */
  health(problem: Reason | undefined): void;
}

export interface Sensor {
  close(): Promise<void>;
}

/** A sensor at one moment: its latest reading, or what is wrong with it. It has neither until it is first heard. */
export interface SensorState<Reading> {
  reading?: Reading;
  problem?: string;
  why?: Reason;
}
