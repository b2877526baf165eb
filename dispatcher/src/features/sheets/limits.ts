// No imports: the browser reads these too.

export const MEGABYTE = 2 ** 20;
export const MAX_FILE_BYTES = 32 * MEGABYTE;
export const MAX_UNPACKED_BYTES = 200 * MEGABYTE;
/** Under the header. */
export const MAX_ROWS = 100_000;
export const MAX_COLUMNS = 256;
export const MAX_SHEETS = 256;
/** The header is looked for among this many rows that are not empty. */
export const MAX_TITLE_ROWS = 50;
/** In base64 this still fits one MQTT message. */
export const UPLOAD_CHUNK_BYTES = 2 * MEGABYTE;
export const MAX_PROBLEMS_LISTED = 200;
export const PREVIEW_ROWS = 20;
export const MAX_UPDATES_LISTED = 1000;
export const MAX_MAPPINGS = 50;
