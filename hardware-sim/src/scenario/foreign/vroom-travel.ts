import { DEFAULT_PER_HOUR, DEFAULT_PROFILE, FieldError, type VroomInput, type VroomVehicle } from "./vroom-schema.ts";

type Table = (number | null)[][];

interface Matrix {
  field: string;
  rows: unknown[][];
}

export interface Matrices {
  durations: Matrix;
  distances?: Matrix;
  costs?: Matrix;
}

/** VROOM's objective as haulbid's: a table of "km", and each truck's cost for one of them. */
interface Objective {
  km: Table;
  costPerKm(vehicle: VroomVehicle): number;
  /** Says what stands in for a kilometre, if anything does. */
  note?: string;
}

const MAX_CELL = 1e10;

export function matricesOf({ vehicles, matrices, matrix }: VroomInput): Matrices {
  const [{ profile }] = vehicles;
  const other = vehicles.findIndex((vehicle): boolean => vehicle.profile !== profile);
  if (other >= 0) {
    const problem = `haulbid has no fleets of several profiles; use "${profile}" for all, or split the file`;
    throw new FieldError(`vehicles[${other}].profile`, problem);
  }
  if (matrices && matrix) throw new FieldError("matrix", "matrices is given too; remove one of them");
  if (matrix && profile === DEFAULT_PROFILE) return { durations: { field: "matrix", rows: matrix } };
  const field = `matrices.${profile}`;
  if (!matrices || !Object.hasOwn(matrices, profile)) {
    throw new FieldError(
      `${field}.durations`,
      "is missing; add the matrix, or give coordinates alone and replay with --map",
    );
  }
  const { durations, distances, costs } = matrices[profile];
  const named = (name: string, rows: unknown[][]): Matrix => {
    if (rows.length === durations.length) return { field: `${field}.${name}`, rows };
    throw new FieldError(`${field}.${name}`, `must have ${durations.length} rows, as durations has`);
  };
  return {
    durations: named("durations", durations),
    distances: distances && named("distances", distances),
    costs: costs && named("costs", costs),
  };
}

/** The rows and columns that the file's vehicles and tasks use. */
export function tableOf({ field, rows }: Matrix, indices: number[], divisor = 1): Table {
  return indices.map((from): Table[number] =>
    indices.map((to): number | null => {
      const cell = rows[from][to];
      if (from === to && cell !== 0) {
        throw new FieldError(`${field}[${from}][${to}]`, "must be 0: it leads from a place to itself");
      }
      if (cell === null) return cell;
      if (typeof cell === "number" && cell >= 0 && cell <= MAX_CELL) return cell / divisor;
      throw new FieldError(`${field}[${from}][${to}]`, `must be a number from 0 to ${MAX_CELL}, or null for no road`);
    }),
  );
}

function refuseVehicle(
  vehicles: VroomVehicle[],
  isWrong: (costs: VroomVehicle["costs"]) => boolean,
  problem: string,
): void {
  const index = vehicles.findIndex(({ costs }): boolean => isWrong(costs));
  if (index >= 0) throw new FieldError(`vehicles[${index}].costs`, problem);
}

export function objectiveOf(vehicles: VroomVehicle[], matrices: Matrices, indices: number[]): Objective {
  if (matrices.costs) {
    const problem = `per_hour and per_km contradict ${matrices.costs.field}; remove one or the other`;
    refuseVehicle(vehicles, ({ per_hour, per_km }): boolean => per_hour !== DEFAULT_PER_HOUR || per_km > 0, problem);
    const note = "The file has a costs matrix, so a km here is one unit of that cost.";
    return { km: tableOf(matrices.costs, indices), costPerKm: (): number => 1, note };
  }
  const rates = vehicles.find(({ costs }): boolean => costs.per_km > 0)?.costs;
  if (!rates) {
    const note = "The file prices driving time, so a km here is a minute of driving.";
    return {
      km: tableOf(matrices.durations, indices, 60),
      costPerKm: ({ costs }): number => costs.per_hour / 60,
      note,
    };
  }
  if (!matrices.distances) {
    const field = `vehicles[${vehicles.findIndex(({ costs }): boolean => costs === rates)}].costs.per_km`;
    throw new FieldError(field, "needs a distances matrix; add one, or remove per_km");
  }
  refuseVehicle(
    vehicles,
    ({ per_hour, per_km }): boolean => per_hour * rates.per_km !== per_km * rates.per_hour,
    `haulbid has no vehicles that weigh time against distance differently; keep per_hour : per_km at ${rates.per_hour} : ${rates.per_km}`,
  );
  const km = tableOf(matrices.distances, indices, 1000);
  const costPerKm = ({ costs }: VroomVehicle): number => costs.per_km;
  if (rates.per_hour === 0) return { km, costPerKm };
  const kmPerHour = rates.per_hour / rates.per_km;
  const blended = tableOf(matrices.durations, indices, 3600).map((row, from): Table[number] =>
    row.map((hours, to): number | null => {
      const distance = km[from][to];
      return hours === null || distance === null ? null : distance + hours * kmPerHour;
    }),
  );
  const note = `The file prices time as well as distance, so the km here include ${+kmPerHour.toFixed(2)} for each hour of driving.`;
  return { km: blended, costPerKm, note };
}
