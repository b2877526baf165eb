import { failureOf, UserError } from "@haulbid/shared/input/errors";
import { name } from "@haulbid/shared/model/units";
import { MAX_MESSAGE_BYTES, type Message } from "@haulbid/shared/protocol/messages";
import { because } from "@haulbid/shared/reasons/reason";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import type { AccessContext } from "../../features/access/access.ts";
import { runCommand } from "../../features/table.ts";
import { failureFrom } from "../failure.ts";

const MAX_ERROR_LENGTH = 4000;

/** A sender whose name is too long for a reply's topic is not served: the broker would drop us for that packet. */
function canReplyTo(operator: string): boolean {
  return name.safeParse(operator).success;
}

/** Serves the table of commands over MQTT: every request gets one reply. */
export class CommandServer implements Behaviour {
  constructor(
    private readonly context: AccessContext,
    private readonly bus: MqttBus,
  ) {}

  start(): Cancel[] {
    return [
      this.bus.on("request", (request, operator): void => {
        if (canReplyTo(operator))
          void this.answer(request, operator).then((reply): void => this.bus.send("reply", reply, operator));
      }),
      this.bus.malformed.on((kind, operator, problem, content): void => {
        if (kind !== "request" || !canReplyTo(operator)) return;
        const id = name.safeParse((content as { id?: unknown } | null | undefined)?.id).data;
        this.bus.send(
          "reply",
          { id, ok: false, ...failureOf(new UserError(because("request.malformed", { problem }))) },
          operator,
        );
      }),
    ];
  }

  private async answer({ id, command, args }: Message<"request">, operator: string): Promise<Message<"reply">> {
    try {
      const reply = { id, ok: true, result: await runCommand({ ...this.context, operator }, command, args) } as const;
      if (Buffer.byteLength(JSON.stringify(reply)) <= MAX_MESSAGE_BYTES) return reply;
      throw new UserError(because("request.answer-too-large", { bytes: MAX_MESSAGE_BYTES }));
    } catch (error) {
      if (!(error instanceof UserError)) this.context.log.error({ command, err: error }, "a command failed");
      const failure = failureFrom(error);
      return { id, ok: false, ...failure, error: failure.error.slice(0, MAX_ERROR_LENGTH) };
    }
  }
}
