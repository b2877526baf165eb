import { messageOf, UserError } from "@haulbid/shared/input/errors";
import { name } from "@haulbid/shared/model/units";
import { MAX_MESSAGE_BYTES, type Message } from "@haulbid/shared/protocol/messages";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import type { CommandContext } from "./command.ts";
import { runCommand } from "./table.ts";

const MAX_ERROR_LENGTH = 4000;

/** Serves the table of commands over MQTT: every request gets one reply. */
export class CommandServer implements Behaviour {
  constructor(
    private readonly context: CommandContext,
    private readonly bus: MqttBus,
  ) {}

  start(): Cancel[] {
    return [
      this.bus.on("request", (request, operator): void =>
        this.reply(operator, (): Message<"reply"> => this.answer(request)),
      ),
      this.bus.malformed.on((kind, operator, problem): void => {
        if (kind !== "request") return;
        this.reply(operator, (): Message<"reply"> => ({ ok: false, error: `malformed request: ${problem}` }));
      }),
    ];
  }

  /** A sender whose name is too long for a reply's topic is not served: the broker would drop us for that packet. */
  private reply(operator: string, compose: () => Message<"reply">): void {
    if (name.safeParse(operator).success) this.bus.send("reply", compose(), operator);
  }

  private answer({ id, command, args }: Message<"request">): Message<"reply"> {
    try {
      const reply = { id, ok: true, result: runCommand(this.context, command, args) } as const;
      if (Buffer.byteLength(JSON.stringify(reply)) <= MAX_MESSAGE_BYTES) return reply;
      throw new UserError(
        `The answer is over ${MAX_MESSAGE_BYTES} bytes. Ask for less, with a lower limit or maxBids.`,
      );
    } catch (error) {
      if (error instanceof UserError) return { id, ok: false, error: error.message.slice(0, MAX_ERROR_LENGTH) };
      this.context.log.error({ command, err: error }, "a command failed");
      return { id, ok: false, error: `The dispatcher could not do that: ${messageOf(error)}. Its log tells more.` };
    }
  }
}
