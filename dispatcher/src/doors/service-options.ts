import type { Pace } from "@haulbid/shared/runtime/clock";
import type { TradingPolicy } from "../core/market/trading-policy.ts";
import type { NewLogin } from "../features/access/commands.ts";
import type { NetworkOptions } from "../features/access/exposure.ts";
import type { GeocoderOptions } from "../features/addresses/geocoder.ts";
import type { MeetingOptions } from "./broker/meeting.ts";

export interface ServiceOptions extends MeetingOptions, NetworkOptions, GeocoderOptions {
  /** Of the pages and the API; by default any free port. */
  httpPort?: number;
  publicUrl?: string;
  tiles?: string;
  map?: string;
  lateCostPerHour: number;
  /** Undefined for the plain auction. */
  trading: TradingPolicy | undefined;
  silenceSeconds?: number;
  planAheadSeconds?: number;
  /** How long history is kept, such as "90d". */
  keep?: string;
  pace?: Pace;
}

export interface Service {
  /** The broker's address, as trucks are given it. */
  url: string;
  siteUrl: string;
  /** Of the operator whose file is in the data folder. */
  login: NewLogin;
  stop(): Promise<void>;
}

export type StartService = (options: ServiceOptions) => Promise<Service>;
