/** Markup that is safe to put in a page. */
export class Html {
  constructor(readonly text: string) {}
}

type Content = Html | string | number | false | undefined | Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (Array.isArray(content)) return content.map(render).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (mark): string => `&#${mark.charCodeAt(0)};`);
}

/** A template in which every value is text, unless it was made by this tag. It serves for SVG too. */
export function html(markup: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(markup.map((part, index): string => part + render(values[index])).join(""));
}
