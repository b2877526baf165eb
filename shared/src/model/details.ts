import * as z from "zod";
import { text } from "./units.ts";

const jobDetailsSchema = z.object({
  address: text(300).optional(),
  contact: text(100).optional(),
  phone: text(100).optional(),
  note: text(1000).optional(),
});
export type JobDetails = z.infer<typeof jobDetailsSchema>;

/** What only the truck that carries an order needs. It is in no call, offer, plan or ballot. */
export const detailsSchema = z.object({
  customer: text(200).optional(),
  goods: text(300).optional(),
  pickup: jobDetailsSchema.optional(),
  delivery: jobDetailsSchema.optional(),
});
export type Details = z.infer<typeof detailsSchema>;

const { pickup: _pickup, delivery: _delivery, ...orderFields } = detailsSchema.shape;

/** The fields of a written order, and of each of its jobs, that are details. All others are terms. */
export const ORDER_DETAILS = orderFields;
export const JOB_DETAILS = jobDetailsSchema.shape;
