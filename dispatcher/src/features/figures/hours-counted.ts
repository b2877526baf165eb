/** A drive this short may take no time that a unit would tell. */
const NEGLIGIBLE_KM = 0.5;

/** Whether some figures' hours on duty cover their driving. Undefined where nobody drove or worked. */
export function hoursCounted(figures: { dutySeconds: number; untimedKm: number }): "yes" | "partly" | "no" | undefined {
  if (figures.dutySeconds > 0) return figures.untimedKm > NEGLIGIBLE_KM ? "partly" : "yes";
  return figures.untimedKm > 0 ? "no" : undefined;
}
