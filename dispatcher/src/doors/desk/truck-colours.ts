/**
 * The first are the easiest to tell apart, and none is near the red of a breakdown. Each is light enough for the
 * dark map and dark enough under white signs, so a truck has the same one in both themes.
 */
export const TRUCK_COLOURS: string[] = [
  "#2f6df0 #169c4b #d6339f #0b98a8 #9a55f0 #8f8a08 #e06c00 #96604a #ac88ac #496491",
  "#496d2e #91499a #d06dd9 #7f88f4 #eb6491 #766dbe #b58864 #0a91e2 #6d49d0 #b55b88",
  "#0a7f76 #769a76 #b537c7 #b5257f #6d7f52 #0a64be #7f5b76 #f452be #6d91be #ac6d0a",
  "#7f640a #0a7f0a #a376d0 #0a7fb5 #d9766d #6da30a #b56d64 #9137c7 #be880a #916d9a",
].flatMap((row): string[] => row.split(" "));

/** By the order in which the trucks joined the fleet, which never changes. */
export function truckColour({ seq }: { seq: number }): string {
  return TRUCK_COLOURS[seq % TRUCK_COLOURS.length];
}
