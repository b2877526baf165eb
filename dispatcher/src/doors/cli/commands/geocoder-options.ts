import { type Command, Option } from "commander";

export function addGeocoderOptions(command: Command): Command {
  return command
    .option("--geocoder <url>", "a server to ask about addresses that the map lacks; they are sent to it")
    .addOption(
      new Option("--geocoder-kind <kind>", "its interface (default: nominatim)").choices(["nominatim", "photon"]),
    );
}
