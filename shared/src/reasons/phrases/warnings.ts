export const WARNINGS = {} as const;
