import { scaleFormat } from "./formats/scale-formats.ts";
import type { Weight } from "./readings.ts";
import type { ScaleSettings } from "./settings.ts";

const DEFAULT_SETTLE_KG = 20;
const READINGS_TO_SETTLE = 3;

/** Turns what a scale shows into the cargo's weight, and judges stability where the scale does not. */
export class WeightFilter {
  private readonly flagsMotion: boolean;
  private recentKg: number[] = [];

  constructor(private readonly settings: ScaleSettings) {
    this.flagsMotion = scaleFormat(settings).flagsMotion;
  }

  accept(shown: Weight): Weight {
    const { tareKg = 0, factor = 1 } = this.settings;
    const kg = (shown.kg - tareKg) * factor;
    return { kg, stable: this.flagsMotion ? shown.stable : this.hasSettled(kg) };
  }

  private hasSettled(kg: number): boolean {
    this.recentKg = [...this.recentKg, kg].slice(-READINGS_TO_SETTLE);
    const spreadKg = Math.max(...this.recentKg) - Math.min(...this.recentKg);
    return this.recentKg.length === READINGS_TO_SETTLE && spreadKg <= (this.settings.settleKg ?? DEFAULT_SETTLE_KG);
  }
}
