import { orderOptions, tableOptions, timeZone } from "../arguments.ts";

export const fleetOptions = tableOptions.extend({
  timeZone: timeZone.optional().describe("Of the shifts; by default the dispatcher's"),
  decimal: orderOptions.shape.decimal,
  weightUnit: orderOptions.shape.weightUnit,
});
