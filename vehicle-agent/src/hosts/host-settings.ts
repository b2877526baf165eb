import { availableParallelism } from "node:os";
import { dirname, resolve } from "node:path";
import { readJson } from "@haulbid/shared/input/text-file";
import { validate } from "@haulbid/shared/input/validate";
import { WEEK_SECONDS } from "@haulbid/shared/model/zone";
import { HOST_SETTINGS_FORMAT, hostUrlSchema, USUAL_HOST_PORT, USUAL_OLD_AFTER } from "@haulbid/shared/protocol/hosts";
import { paceSchema } from "@haulbid/shared/runtime/clock";
import { loginSchema } from "@haulbid/shared/runtime/login";
import * as z from "zod";
import { isLoopback } from "../cab/visitors.ts";
import { MAX_SETTINGS_MEGABYTES, SENSING_FIELDS } from "../settings.ts";

const USUAL_MOST_THREADS = 4;

const path = z.string().min(1);
const age = z.number().min(1).max(WEEK_SECONDS);

const formatSchema = z.object({
  format: z.literal(HOST_SETTINGS_FORMAT, `must be "${HOST_SETTINGS_FORMAT}". Name the file from \`haulbid host add\``),
});
const hostSettingsSchema = z
  .strictObject({
    ...formatSchema.shape,
    ...loginSchema.shape,
    ...SENSING_FIELDS,
    url: hostUrlSchema.optional(),
    listen: z
      .strictObject({ host: path.default("127.0.0.1"), port: z.int().min(0).max(65_535).default(USUAL_HOST_PORT) })
      .prefault({}),
    tls: z.strictObject({ cert: path, key: path }).optional(),
    map: path.optional(),
    data: path.optional(),
    searchThreads: z.int().min(1).max(64).optional(),
    oldAfter: z
      .strictObject({
        movingSeconds: age.default(USUAL_OLD_AFTER.movingSeconds),
        parkedSeconds: age.default(USUAL_OLD_AFTER.parkedSeconds),
      })
      .prefault({}),
    clock: paceSchema.optional(),
  })
  .refine(({ url, listen }): boolean => url !== undefined || isLoopback(listen.host), {
    path: ["url"],
    error: "is missing. Give the https:// address at which phones reach this host",
  });

export type HostSettings = z.output<typeof hostSettingsSchema> & { data: string; searchThreads: number };

/** Paths in the file count from its own folder. */
export function readHostSettings(file: string): HostSettings {
  const content = readJson(file, MAX_SETTINGS_MEGABYTES);
  validate(formatSchema, content, file);
  const settings = validate(hostSettingsSchema, content, file);
  const { id, tls, map, data = `${encodeURIComponent(id)}-data`, searchThreads } = settings;
  const beside = (other: string): string => resolve(dirname(file), other);
  return {
    ...settings,
    tls: tls && { cert: beside(tls.cert), key: beside(tls.key) },
    map: map && beside(map),
    data: beside(data),
    searchThreads: searchThreads ?? Math.max(1, Math.min(USUAL_MOST_THREADS, availableParallelism() - 1)),
  };
}
