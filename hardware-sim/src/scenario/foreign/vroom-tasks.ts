import type { VroomInput, VroomJob, VroomStep } from "./vroom-schema.ts";

/** A job, or one side of a shipment. */
export interface VroomTask {
  field: string;
  step: VroomStep;
  /** The order that it becomes, and on which side of it. */
  order: string;
  action: "pickup" | "delivery";
}

const isLoad = (amounts: number[] | undefined): boolean => !!amounts?.some((amount): boolean => amount > 0);

export const deliveryOf = ({ delivery, amount }: VroomJob): number[] | undefined => delivery ?? amount;

/** It both unloads and loads. */
export const isExchange = (job: VroomJob): boolean => isLoad(deliveryOf(job)) && isLoad(job.pickup);

/** The shipments' tasks in pairs, and then the jobs. A job may have a shipment's id, which an order may not. */
export function tasksOf({ shipments, jobs }: VroomInput): VroomTask[] {
  const taken = new Set(shipments.map(({ pickup }): number => pickup.id));
  const paired = shipments.flatMap((shipment, index): VroomTask[] =>
    (["pickup", "delivery"] as const).map((action): VroomTask => {
      return { field: `shipments[${index}].${action}`, step: shipment[action], order: `${shipment.pickup.id}`, action };
    }),
  );
  const single = jobs.map((job, index): VroomTask => {
    const action = isLoad(job.pickup) && !isExchange(job) ? "pickup" : "delivery";
    return { field: `jobs[${index}]`, step: job, order: taken.has(job.id) ? `job-${job.id}` : `${job.id}`, action };
  });
  return [...paired, ...single];
}
