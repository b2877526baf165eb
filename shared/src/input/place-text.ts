const COORDINATES = /^([+-]?\d+(?:\.\d+)?), ?([+-]?\d+(?:\.\d+)?)$/;

/** "lat,lon", or else a place's name. */
export function parsePlace(text: string): string | { lat: number; lon: number } {
  const match = COORDINATES.exec(text.trim());
  return match ? { lat: Number(match[1]), lon: Number(match[2]) } : text.normalize();
}
