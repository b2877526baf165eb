import type { ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import type { UnitSettings } from "@haulbid/shared/model/truck-edits";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ArgsOf } from "../../../../../features/table.ts";
import { truckWords } from "../../text/trucks.ts";
import { Choice, Field, Tick } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

const PROTOCOL_NAMES: Record<ScaleProtocol, string> = {
  and: "A&D",
  toledo: "Toledo",
  rightweigh: "Right-Weigh",
  modbus: "Modbus",
  j1939: "J1939",
};

export function devicesFrom(values: Values): Pick<ArgsOf<"truck.add">, "gps" | "scale" | "map"> {
  const [port, protocol] = [values.text("gps.port"), values.text("scale.protocol") as ScaleProtocol | undefined];
  return {
    gps: values.text("gps.gpsd") ? { gpsd: {} } : port === undefined ? undefined : { port },
    scale: protocol && { port: values.text("scale.port") ?? "", protocol },
    map: values.text("map"),
  };
}

export function DeviceFields({
  settings: { gps, scale, map },
  hint,
}: {
  settings: UnitSettings;
  hint?: string;
}): VNode {
  const words = truckWords().devices;
  const [protocol, setProtocol] = useState(scale?.protocol ?? "");
  const [usesGpsd, setUsesGpsd] = useState(!!gps?.gpsd);
  return (
    <details>
      <summary>{words.title}</summary>
      <Field
        label={words.gpsPort}
        name="gps.port"
        defaultValue={gps?.port}
        placeholder="/dev/ttyUSB0"
        disabled={usesGpsd}
      />
      <Tick label={words.gpsd} name="gps.gpsd" ticked={!!gps?.gpsd} onChange={setUsesGpsd} />
      <div class="fields">
        <Choice
          label={words.scale}
          name="scale.protocol"
          value={protocol}
          onChange={setProtocol}
          choices={[["", words.noScale], ...Object.entries(PROTOCOL_NAMES)]}
        />
        {protocol && (
          <Field
            label={words.scalePort}
            name="scale.port"
            defaultValue={scale?.port}
            placeholder="/dev/ttyUSB1"
            required
          />
        )}
      </div>
      <Field label={words.map} name="map" defaultValue={map} placeholder={words.usualMap} />
      {hint && <p class="hint">{hint}</p>}
    </details>
  );
}
