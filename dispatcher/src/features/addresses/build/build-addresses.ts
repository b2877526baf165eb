import type { OfficeStep } from "@haulbid/shared/travel/osm/build-map";
import { readExtract } from "@haulbid/shared/travel/osm/extract";
import { writeIndex } from "./write-index.ts";

export const buildAddresses: OfficeStep = (source, folder, signal): Promise<void> =>
  writeIndex(readExtract(source, signal), folder, signal);
