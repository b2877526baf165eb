// No imports: the command line and the browser read these too.

export const TEMPLATE_KINDS = ["fleet", "orders", "places"] as const;
export type TemplateKind = (typeof TEMPLATE_KINDS)[number];

export const LANGUAGES = ["en", "ru"] as const;
export type Language = (typeof LANGUAGES)[number];
