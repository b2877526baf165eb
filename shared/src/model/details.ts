import * as z from "zod";
import { text } from "./units.ts";

/** In characters. */
export const LONGEST = { customer: 200, goods: 300, address: 300, contact: 100, phone: 100, note: 1000 };

const jobDetailsSchema = z.object({
  address: text(LONGEST.address).optional(),
  contact: text(LONGEST.contact).optional(),
  phone: text(LONGEST.phone).optional(),
  note: text(LONGEST.note).optional(),
});
export type JobDetails = z.infer<typeof jobDetailsSchema>;

/** What only the truck that carries an order needs. It is in no call, offer, plan or ballot. */
export const detailsSchema = z.object({
  customer: text(LONGEST.customer).optional(),
  goods: text(LONGEST.goods).optional(),
  pickup: jobDetailsSchema.optional(),
  delivery: jobDetailsSchema.optional(),
});
export type Details = z.infer<typeof detailsSchema>;

const { pickup: _pickup, delivery: _delivery, ...orderFields } = detailsSchema.shape;

/** The fields of a written order, and of each of its jobs, that are details. All others are terms. */
export const ORDER_DETAILS = orderFields;
export const JOB_DETAILS = jobDetailsSchema.shape;
