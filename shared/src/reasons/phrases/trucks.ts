export const TRUCKS = {} as const;
