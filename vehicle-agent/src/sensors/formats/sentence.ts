const SENTENCE = /\$([^$*]{5,})\*([0-9A-Fa-f]{2})/g;

function checksum(body: string): number {
  let sum = 0;
  for (let index = 0; index < body.length; index++) sum ^= body.charCodeAt(index);
  return sum;
}

/** The fields of each NMEA-style sentence in a line whose checksum holds. */
export function sentencesIn(line: string): string[][] {
  return [...line.matchAll(SENTENCE)]
    .filter(([, body, sum]): boolean => checksum(body) === Number.parseInt(sum, 16))
    .map(([, body]): string[] => body.split(","));
}

/** A field as a number; unlike `Number`, it takes neither a blank nor "0x1F" nor "1e9". */
export function decimal(field = ""): number | undefined {
  return /^[+-]?(\d{1,9}\.?\d*|\.\d+)$/.test(field) ? Number(field) : undefined;
}
