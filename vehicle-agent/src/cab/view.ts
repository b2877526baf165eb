import type { Details, JobDetails } from "@haulbid/shared/model/details";
import type { Hours, Pause, PauseKind } from "@haulbid/shared/model/hours";
import type { Handling } from "@haulbid/shared/model/order";
import type { Condition } from "@haulbid/shared/model/truck";
import type { Measures } from "@haulbid/shared/model/units";
import type { Window } from "@haulbid/shared/model/windows";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import type { News, PastJob, Unsigned } from "../store/agent-store.ts";
import type { PicturesView } from "./proof-view.ts";

// What the agent tells the driver's page. The two come from one build, so this is no public format.

export interface PlaceView {
  id: string;
  lat?: number;
  lon?: number;
}

/** Of the order, and of the place where this job is done. */
export type DetailsView = Pick<Details, "customer" | "goods"> & JobDetails;

export interface JobView {
  /** Names this one job, so that a late tap cannot finish another. */
  key: string;
  part: string;
  order: string;
  action: Handling;
  pieces: number;
  load: Measures;
  place: PlaceView;
  start?: number;
  due?: number;
  /** At least one. */
  windows: Window[];
  /** It can be done where the truck stands. */
  isHere?: boolean;
  /** The time that the driver has put it off until. */
  postponed?: number;
  details?: DetailsView;
}

export interface PastView extends JobView, Omit<PastJob, "stop"> {
  mayChange: boolean;
}

export type TaskView =
  | { kind: "wait"; until?: number; pause?: PauseKind }
  | { kind: "drive"; to: PlaceView; pause?: Pause; forTheNight?: boolean }
  | { kind: "work" };

export interface HoursView {
  driven: NonNullable<RouteNotice["driving"]>;
  limits: Hours;
}

export interface CabView {
  truck: string;
  now: number;
  condition: Condition;
  /** A repair leaves the driver off duty. */
  wasOffDuty?: boolean;
  task: TaskView;
  /** Planned and not yet over, in order, without the one that the task names. */
  pauses: Pause[];
  hours?: HoursView;
  /** When the next shift opens. */
  nextShift?: number;
  jobs: JobView[];
  /** How many follow those that are listed. */
  moreJobs: number;
  /** The place where it is not merely passing. */
  standsAt?: string;
  /** The latest first. */
  past: PastView[];
  news?: News;
  /** The scale has changed by so much, which may be any one of these selections of jobs. */
  doubt?: { kg: number; options: JobView[][] };
  unsigned: Unsigned[];
  closedRoads: string[];
  online: boolean;
  waitingReports: number;
  pictures?: PicturesView;
  failedSensors: ("gps" | "scale")[];
  scaleKg?: number;
  /** Only for a truck with no unit, whose page must also work with no link to its agent. */
  hosted?: { positionAt?: number; isPositionOld: boolean };
}

// The body of every refusal is a `Failure`.

/** The status with which the agent refuses a tap on something that is no longer so. */
export const OUTDATED = 409;
export const UNPAIRED = 401;
/** The driver's link is withdrawn, or never was. */
export const GONE = 410;
export const TOO_MANY_TRIES = 429;
/** Names one tap, so that it counts once however often it is sent. */
export const TAP_HEADER = "idempotency-key";
export const MAX_JOBS_SHOWN = 50;
export const MAX_NAME_LENGTH = 100;
export const MAX_NOTE_LENGTH = 300;
