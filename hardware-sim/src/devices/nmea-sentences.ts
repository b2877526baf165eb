import type { Fix } from "@haulbid/vehicle-agent/sensors/readings";

const KMH_PER_KNOT = 1.852;
const STEPS_PER_MINUTE = 100_000;

export function sentence(...fields: (string | number)[]): string {
  const body = fields.join(",");
  const checksum = Buffer.from(body).reduce((sum, byte): number => sum ^ byte, 0);
  return `$${body}*${checksum.toString(16).toUpperCase().padStart(2, "0")}\r\n`;
}

function degreesAndMinutes(angle: number, degreeDigits: number): string {
  // Rounding first keeps 59.999999 minutes from being written as 60.
  const steps = Math.round(Math.abs(angle) * 60 * STEPS_PER_MINUTE);
  const degrees = Math.floor(steps / (60 * STEPS_PER_MINUTE));
  const minutes = (steps % (60 * STEPS_PER_MINUTE)) / STEPS_PER_MINUTE;
  return String(degrees).padStart(degreeDigits, "0") + minutes.toFixed(5).padStart(8, "0");
}

/** What a receiver sends for one fix: GGA, then RMC. */
export function nmeaSentences({ time, lat, lon, speedKmh, heading }: Fix): Buffer {
  const [date, clock] = new Date(Math.round(time * 1000)).toISOString().slice(2, -1).split("T");
  const [timeField, dateField] = [clock.replaceAll(":", ""), date.split("-").reverse().join("")];
  const place = [degreesAndMinutes(lat, 2), lat < 0 ? "S" : "N", degreesAndMinutes(lon, 3), lon < 0 ? "W" : "E"];
  const knots = speedKmh === undefined ? "" : (speedKmh / KMH_PER_KNOT).toFixed(2);
  return Buffer.from(
    sentence("GPGGA", timeField, ...place, 1, "09", "0.9", "100.0", "M", "0.0", "M", "", "") +
      sentence("GPRMC", timeField, "A", ...place, knots, heading?.toFixed(1) ?? "", dateField, "", "", "A"),
  );
}
