export interface Release {
  version: string;
  commit: string;
  /** What its units tell in their greeting. */
  abilities: string[];
}

/** Every release that is in the field. Each test of this folder runs once for each row. */
export const RELEASES: Release[] = [
  { version: "0.1.0", commit: "6f4b9929e08a375854c7b9d0d9826105cb7bfcdc", abilities: [] },
];
