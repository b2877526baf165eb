export const CHANGES = {} as const;
