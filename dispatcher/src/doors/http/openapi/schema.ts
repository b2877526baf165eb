/** The part of JSON Schema that the API's description uses. */
export interface Schema {
  $ref?: string;
  type?: string;
  description?: string;
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema | boolean;
  prefixItems?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
}

export const SCHEMAS_PATH = "#/components/schemas/";

export function ref(name: string): Schema {
  return { $ref: `${SCHEMAS_PATH}${name}` };
}
