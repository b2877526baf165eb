import type { ReadOptions } from "../options.ts";
import { readOrders } from "../orders/read-orders.ts";

export const at = (text: string): number => Date.parse(text) / 1000;

export function read(file: string | Buffer, options: ReadOptions = {}) {
  const reading = readOrders(Buffer.from(file), { timeZone: "UTC", ...options });
  return { ...reading, orders: reading.rows.map(({ item }) => item.order) };
}

/** Fails the test on a file with problems. */
export function ordersIn(file: string | Buffer, options: ReadOptions = {}) {
  const { orders, problems } = read(file, options);
  if (problems.length > 0) throw new Error(JSON.stringify(problems));
  return orders;
}

/** A file with the columns that every order needs, and then these. */
export function fileWith(headers: string, ...rows: string[]): string {
  const load = /weight|вес|tonn/i.test(headers) ? ["", ""] : ["Pallets;", "1;"];
  return `Order;From;To;${load[0]}${headers}\n${rows.map((row, index) => `A${index};a;b;${load[1]}${row}\n`).join("")}`;
}
