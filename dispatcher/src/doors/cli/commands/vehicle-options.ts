import { vehicleSchema } from "@haulbid/shared/model/vehicle";
import { type Command, InvalidArgumentError } from "commander";

function sizeOption(field: "weightKg" | "heightM" | "widthM" | "lengthM"): (text: string) => number {
  return (text: string): number => {
    const schema = vehicleSchema.shape[field].unwrap();
    if (schema.safeParse(Number(text)).success) return Number(text);
    throw new InvalidArgumentError(`Give a number above ${schema.minValue}, up to ${schema.maxValue}.`);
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
    .option("--hazardous", "it carries hazardous goods");
}
