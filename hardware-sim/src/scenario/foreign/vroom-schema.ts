import { MAX_WINDOWS } from "@haulbid/shared/model/order";
import { MAX_SET_BREAKS } from "@haulbid/shared/model/truck";
import { amount, count, seconds } from "@haulbid/shared/model/units";
import * as z from "zod";
import { MAX_TRUCKS } from "../scenario.ts";

export const DEFAULT_PROFILE = "car";
export const DEFAULT_PER_HOUR = 3600;
const MAX_TASKS = 200_000;
const MAX_PRIORITY = 100;
const MAX_MEASURES = 16;
const MAX_SKILLS = 64;

/** A field that asks for what haulbid cannot do. It may be there with the value at which it does nothing. */
function lacking(feature: string, fix: string, idle?: number | []): z.ZodOptional<z.ZodUnknown> {
  const isIdle = (value: unknown): boolean => JSON.stringify(value) === JSON.stringify(idle);
  return z.unknown().refine(isIdle, `haulbid has no ${feature}; ${fix}`).optional();
}

const REMOVE = "remove it";
const description = z.string().optional();
const amounts = z.array(amount).max(MAX_MEASURES, `must have at most ${MAX_MEASURES} measures`).optional();
const skills = z.array(count).max(MAX_SKILLS, `must have at most ${MAX_SKILLS} skills`).optional();
const coordinate = z.number().min(-1e9).max(1e9);
const location = z.tuple([coordinate, coordinate], "must be [lon, lat]").optional();
const window = z
  .tuple([seconds, seconds], "must be [start, end]")
  .refine(([start, end]): boolean => start <= end, "ends before it starts");
const windows = z
  .array(window)
  .min(1, "must hold a window; remove it for none")
  .max(MAX_WINDOWS, `must hold at most ${MAX_WINDOWS}`)
  .optional();
const priority = count.max(MAX_PRIORITY, `must be from 0 to ${MAX_PRIORITY}`).default(0);
/** Its cells are checked as they are used: a schema per cell would copy millions of numbers. */
const matrix = z.custom<unknown[][]>(
  (rows): boolean =>
    Array.isArray(rows) && rows.every((row): boolean => Array.isArray(row) && row.length === rows.length),
  "must be a square list of rows",
);

const stepSchema = z.strictObject({
  id: count,
  description,
  location,
  location_index: count.optional(),
  setup: seconds.default(0),
  service: seconds.default(0),
  time_windows: windows,
  setup_per_type: lacking("setup times per vehicle type", "give one setup"),
  service_per_type: lacking("service times per vehicle type", "give one service"),
});
export type VroomStep = z.infer<typeof stepSchema>;

const shipmentSchema = z.strictObject({
  description,
  pickup: stepSchema,
  delivery: stepSchema,
  amount: amounts,
  skills,
  priority,
});

const jobSchema = stepSchema.extend({ delivery: amounts, pickup: amounts, amount: amounts, skills, priority });
export type VroomJob = z.infer<typeof jobSchema>;

const breakSchema = z.strictObject({
  id: count,
  description,
  service: seconds.default(0),
  time_windows: windows,
  max_load: lacking("limit on the load during a break", REMOVE),
});

const vehicleSchema = z.strictObject({
  id: count,
  description,
  profile: z.string().default(DEFAULT_PROFILE),
  start: location,
  start_index: count.optional(),
  end: location,
  end_index: count.optional(),
  capacity: amounts,
  skills,
  time_window: window.optional(),
  costs: z
    .strictObject({
      per_hour: amount.default(DEFAULT_PER_HOUR),
      per_km: amount.default(0),
      fixed: amount.default(0),
      per_task_hour: lacking("cost for time spent on tasks", REMOVE, 0),
    })
    .prefault({}),
  type: lacking("vehicle types", REMOVE),
  breaks: z.array(breakSchema).max(MAX_SET_BREAKS, `must hold at most ${MAX_SET_BREAKS}`).default([]),
  speed_factor: lacking("speed factors", "scale the durations instead", 1),
  max_tasks: lacking("limit on a vehicle's tasks", REMOVE),
  max_travel_time: lacking("limit on travel time", "remove it, or give a time_window"),
  max_distance: lacking("limit on distance", REMOVE),
  steps: lacking("preset routes", "remove them", []),
});
export type VroomVehicle = z.infer<typeof vehicleSchema>;

const matricesSchema = z.strictObject({ durations: matrix, distances: matrix.optional(), costs: matrix.optional() });

/** The input of VROOM 1.14, and the fields that later versions add. */
export const vroomSchema = z.strictObject({
  description,
  jobs: z.array(jobSchema).max(MAX_TASKS).default([]),
  options: lacking("vroom-express options", "remove them"),
  vehicles: z.array(vehicleSchema).min(1, "must not be empty").max(MAX_TRUCKS),
  shipments: z.array(shipmentSchema).max(MAX_TASKS).default([]),
  matrices: z.record(z.string(), matricesSchema).optional(),
  matrix: matrix.optional(),
});
export type VroomInput = z.infer<typeof vroomSchema>;

/** A fault that shows only when fields are compared. */
export class FieldError extends Error {
  constructor(field: string, problem: string) {
    super(`${field}: ${problem}`);
  }
}
