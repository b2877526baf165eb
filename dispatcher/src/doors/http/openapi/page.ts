import type { ApiDocument, Body, Operation, Parameter } from "./document.ts";
import type { Schema } from "./schema.ts";
import { prose, schemaHtml } from "./schema-html.ts";

interface Entry extends Operation {
  method: string;
  path: string;
}

export const PAGE_STYLE = `
:root { color-scheme: light dark; --faint: #5b6472; --line: #d9dde3; --accent: #1558c0; --paper: #fff; --ink: #1a1f27 }
@media (prefers-color-scheme: dark) {
  :root { --faint: #9aa4b2; --line: #323945; --accent: #82b1ff; --paper: #14171c; --ink: #e6e9ee }
}
body { margin: 0; display: flex; font: 15px/1.5 system-ui, sans-serif; background: var(--paper); color: var(--ink) }
nav { position: sticky; top: 0; flex: 0 0 14rem; height: 100vh; padding: 1rem 1.5rem; box-sizing: border-box;
  overflow: auto; border-right: 1px solid var(--line) }
nav a { display: block }
main { flex: 1; min-width: 0; max-width: 62rem; padding: 1rem 2rem; overflow-wrap: anywhere }
section { border-top: 1px solid var(--line); padding-bottom: 1rem }
a { color: var(--accent); text-decoration: none }
a:hover { text-decoration: underline }
h3, code, .type, nav a { font-family: ui-monospace, monospace; font-size: 0.9em }
h3 { font-size: 1.05em; margin-bottom: 0 }
h3 b { color: var(--accent) }
h4 { margin: 0.8rem 0 0.3rem; font-size: 0.75rem; letter-spacing: 0.05em; text-transform: uppercase }
h4, small, .type, .or, li p { color: var(--faint) }
ul { margin: 0.2rem 0; padding-left: 0.9rem; list-style: none; border-left: 2px solid var(--line) }
li p, .or, p.type { margin: 0 }
li > code { font-weight: 600 }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: 0 2rem }
@media (max-width: 45rem) { nav { display: none } main { padding: 1rem } }
`;

function entriesOf({ paths, webhooks }: ApiDocument): Entry[] {
  const receivers = Object.values(webhooks).map((item): [string, typeof item] => ["(your address)", item]);
  return [...Object.entries(paths), ...receivers].flatMap(([path, item]): Entry[] =>
    Object.entries(item).map(([method, operation]): Entry => ({ ...operation, method: method.toUpperCase(), path })),
  );
}

function sideHtml(title: string, schema: Schema | undefined): string {
  return schema ? `<div><h4>${title}</h4>${schemaHtml(schema)}</div>` : "";
}

function asFields(parameters: Parameter[]): Schema {
  const nameOf = (parameter: Parameter): string => `${parameter.name} (${parameter.in})`;
  const fields = parameters.map((one): [string, Schema] => [
    nameOf(one),
    { ...one.schema, description: one.description },
  ]);
  const required = parameters.filter((one): boolean => one.required === true).map(nameOf);
  return { properties: Object.fromEntries(fields), required };
}

function entryHtml({ operationId, method, path, description, parameters, requestBody, responses }: Entry): string {
  const schemaOf = (body?: Body): Schema | undefined => Object.values(body?.content ?? {})[0]?.schema;
  const sides = [
    sideHtml("Parameters", parameters && asFields(parameters)),
    sideHtml("Body", schemaOf(requestBody)),
    sideHtml("Answer", schemaOf(responses[200])),
  ];
  return `<section id="${operationId}"><h3><b>${method}</b> ${prose(path)}</h3><p>${prose(description)}</p>
<div class="sides">${sides.join("")}</div></section>`;
}

/** The description as one page, with no script. */
export function apiPage(document: ApiDocument): string {
  const { title, version, description } = document.info;
  const entries = entriesOf(document);
  const groups = [...new Set(entries.map(({ tags }): string => tags[0]))].map((tag): [string, Entry[]] => [
    tag,
    entries.filter(({ tags }): boolean => tags[0] === tag),
  ]);
  const link = ({ operationId, path }: Entry): string =>
    `<a href="#${operationId}">${prose(path.endsWith(operationId) ? operationId : path)}</a>`;
  const menu = groups.map(([tag, group]): string => `<h4>${tag}</h4>${group.map(link).join("")}`);
  const types = Object.entries(document.components.schemas).map(
    ([name, schema]): string =>
      `<section id="${name}"><h3>${name}</h3><p>${prose(schema.description)}</p>${schemaHtml(schema)}</section>`,
  );
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><link rel="icon" href="/icon.svg"><link rel="stylesheet" href="/api/page.css">
<nav aria-label="Contents">${menu.join("")}<h4>reference</h4><a href="#types">types</a></nav>
<main><h1>${title} <small>${version}</small></h1><p>${prose(description)}</p>
<p>For tools and generated clients: <a href="/api/openapi.json">openapi.json</a> (OpenAPI 3.1).</p>
${groups.flatMap(([, group]): string[] => group.map(entryHtml)).join("\n")}
<h2 id="types">Types</h2>${types.join("\n")}</main></html>`;
}
