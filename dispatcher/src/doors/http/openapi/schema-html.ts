import { SCHEMAS_PATH, type Schema } from "./schema.ts";

/** Escapes text, and sets what is between backticks as code. */
export function prose(text = ""): string {
  return text
    .replace(/[&<>"']/g, (mark): string => `&#${mark.charCodeAt(0)};`)
    .replace(/`([^`]+)`/g, "<code>$1</code>");
}

const choicesOf = (schema: Schema): Schema[] | undefined => schema.anyOf ?? schema.oneOf;

/** What a list or a map holds. */
function contentOf({ items, additionalProperties }: Schema): Schema | undefined {
  const content = items || additionalProperties;
  return typeof content === "object" ? content : undefined;
}

function typeHtml(schema: Schema): string {
  const { $ref, type = "anything", prefixItems } = schema;
  const name = prose($ref?.slice(SCHEMAS_PATH.length));
  if (name) return `<a href="#${name}">${name}</a>`;
  const values = "const" in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value): string => prose(JSON.stringify(value))).join(" | ");
  const choices = choicesOf(schema);
  if (choices) return [...new Set(choices.map(typeHtml))].join(" | ");
  if (prefixItems) return `[${prefixItems.map(typeHtml).join(", ")}]`;
  const content = contentOf(schema);
  return content ? `${type === "array" ? "list" : "map"} of ${typeHtml(content)}` : type;
}

function fieldHtml(name: string, schema: Schema, isRequired: boolean): string {
  const absence = "default" in schema ? `default ${prose(JSON.stringify(schema.default))}` : "optional";
  const head = `<code>${prose(name)}</code> <span class="type">${typeHtml(schema)}</span>`;
  const about = schema.description ? `<p>${prose(schema.description)}</p>` : "";
  return `<li>${head}${isRequired ? "" : ` <small>${absence}</small>`}${about}${fieldsHtml(schema)}</li>`;
}

function fieldsHtml(schema: Schema): string {
  const { properties = {}, required = [] } = schema;
  const fields = Object.entries(properties).map(([name, field]): string =>
    fieldHtml(name, field, required.includes(name)),
  );
  if (fields.length > 0) return `<ul>${fields.join("")}</ul>`;
  const inner = choicesOf(schema) ?? [contentOf(schema) ?? []].flat();
  return inner.map(fieldsHtml).filter(Boolean).join('<p class="or">or</p>');
}

/** A schema as nested lists of fields. */
export function schemaHtml(schema: Schema): string {
  const isEmpty = schema.type === "object" && !contentOf(schema);
  return fieldsHtml(schema) || `<p class="type">${isEmpty ? "{}" : typeHtml(schema)}</p>`;
}
