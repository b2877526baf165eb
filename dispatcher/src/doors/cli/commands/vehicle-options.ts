import { type Vehicle, vehicleSchema } from "@haulbid/shared/model/vehicle";
import { type Command, InvalidArgumentError } from "commander";

function sizeOption(field: Exclude<keyof Vehicle, "hazardous" | "avoidFerries">): (text: string) => number {
  return (text: string): number => {
    const schema = vehicleSchema.shape[field].unwrap();
    if (schema.safeParse(Number(text)).success) return Number(text);
    const least = schema.minValue ? `from ${schema.minValue}` : "above 0";
    throw new InvalidArgumentError(`Give a number ${least}, up to ${schema.maxValue}.`);
  };
}

/** The parsed flags are the fields of a `Vehicle`. */
export function addVehicleOptions(command: Command): Command {
  return command
    .optionsGroup("The vehicle, for the roads that it may use on an OpenStreetMap map (default: all):")
    .option("--weight-kg <kg>", "its laden weight", sizeOption("weightKg"))
    .option("--height-m <metres>", "its height", sizeOption("heightM"))
    .option("--width-m <metres>", "its width", sizeOption("widthM"))
    .option("--length-m <metres>", "its length", sizeOption("lengthM"))
    .option("--axle-load-kg <kg>", "the load on its heaviest axle (default: by its weight)", sizeOption("axleLoadKg"))
    .option("--top-speed-kmh <km/h>", "its top speed (default: 85 above 3,500 kg, else 120)", sizeOption("topSpeedKmh"))
    .option("--hazardous", "it carries hazardous goods")
    .option("--avoid-ferries", "it takes no ferry");
}
