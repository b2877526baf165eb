/** The wire formats of the scales that an agent reads. */
export const SCALE_PROTOCOLS = ["and", "toledo", "rightweigh", "modbus", "j1939"] as const;
export type ScaleProtocol = (typeof SCALE_PROTOCOLS)[number];
