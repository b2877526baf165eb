import { SCALE_PROTOCOLS } from "@haulbid/shared/model/scale-protocol";
import * as z from "zod";

const port = z.string().min(1, "must be the path of a serial port, such as /dev/serial/by-id/usb-…");
const baud = z.int().min(300).max(4_000_000).optional();
const silenceSeconds = z.number().min(0.1).max(3600).optional();
const registerAddress = z.int().min(0).max(0xffff);
const statusBit = z.int().min(0).max(15);

const gpsdSchema = z.strictObject({
  host: z.string().min(1).optional(),
  port: z.int().min(1).max(65_535).optional(),
  /** Which of gpsd's receivers to follow, where it has several. */
  device: z.string().min(1).optional(),
});
export type GpsdSettings = z.infer<typeof gpsdSchema>;

export const gpsSettingsSchema = z
  .strictObject({ port: port.optional(), baud, gpsd: gpsdSchema.optional(), silenceSeconds })
  .refine((gps): boolean => (gps.port === undefined) !== (gps.gpsd === undefined), "give either port or gpsd");
export type GpsSettings = z.infer<typeof gpsSettingsSchema>;

/** The defaults are the register map of Laumas transmitters. */
export const modbusSchema = z
  .strictObject({
    unit: z.int().min(1).max(247).default(1),
    firstAddress: registerAddress.default(6),
    registers: z.int().min(1).max(125).default(5),
    weightAddress: registerAddress.default(7),
    weightWords: z.literal([1, 2]).default(2),
    wordOrder: z.enum(["high-first", "low-first"]).default("high-first"),
    kgPerCount: z.number().gt(0).default(1),
    statusAddress: registerAddress.nullable().default(6),
    /** `null` where the weight carries its own sign, as two's complement. */
    negativeBit: statusBit.nullable().default(7),
    stableBit: statusBit.nullable().default(11),
    faultBits: z.array(statusBit).default([0, 1, 2, 3, 4, 5]),
  })
  .superRefine((map, context): void => {
    const lastAddress = map.firstAddress + map.registers - 1;
    const mustBeRead = (field: string, address: number, words: number): void => {
      if (address >= map.firstAddress && address + words - 1 <= lastAddress) return;
      const message = `lies outside the registers read, ${map.firstAddress} to ${lastAddress}; set firstAddress and registers to cover it`;
      context.addIssue({ code: "custom", path: [field], message });
    };
    mustBeRead("weightAddress", map.weightAddress, map.weightWords);
    if (map.statusAddress !== null) mustBeRead("statusAddress", map.statusAddress, 1);
  });
export type ModbusSettings = z.infer<typeof modbusSchema>;

const j1939Schema = z.strictObject({
  weight: z.enum(["axles", "cargo", "gross"]).optional(),
  /** The axle locations to add up; without it, all that the bus reports. */
  axles: z.array(z.int().min(0).max(255)).min(1).optional(),
  busKbps: z.literal([250, 500]).optional(),
  firmware: z.enum(["lawicel", "canable"]).optional(),
});
export type J1939Settings = z.infer<typeof j1939Schema>;

export const scaleSettingsSchema = z
  .strictObject({
    port,
    protocol: z.enum(SCALE_PROTOCOLS),
    baud,
    parity: z.enum(["none", "even", "odd"]).optional(),
    /** What the scale shows with the truck empty. Cargo is (shown − tareKg) × factor. */
    tareKg: z.number().optional(),
    factor: z.number().gt(0, "must be above 0").optional(),
    /** How closely readings must agree to be stable, where the scale does not flag motion itself. */
    settleKg: z.number().min(0).optional(),
    /** How far the weight may be from the books before that is an incident. */
    toleranceKg: z.number().min(0).optional(),
    silenceSeconds,
    toledo: z.strictObject({ checksum: z.boolean() }).optional(),
    modbus: modbusSchema.optional(),
    j1939: j1939Schema.optional(),
  })
  .superRefine((scale, context): void => {
    for (const section of ["toledo", "modbus", "j1939"] as const) {
      if (scale[section] === undefined || scale.protocol === section) continue;
      const message = `has no effect with protocol ${scale.protocol}; remove it, or change the protocol`;
      context.addIssue({ code: "custom", path: [section], message });
    }
  });
export type ScaleSettings = z.infer<typeof scaleSettingsSchema>;
