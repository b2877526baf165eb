// Limits that the search needs too. They stand apart from the schemas, so that its thread need not load zod.

export const MAX_STOPS_PER_ROUTE = 1000;
/** How often a truck says that it is still looking up roads: well within the shortest deadline. */
export const WORKING_EVERY_MS = 700;
