// Limits that the search needs too. They stand apart from the schemas, so that its thread need not load zod.

export const MAX_STOPS_PER_ROUTE = 1000;
