import { connect, createServer, type Server, type Socket } from "node:net";

/** The one way out of the virtual machine: from a Unix socket to the dispatcher's port on loopback. */
export class Uplink {
  private isUp = true;
  private readonly calls = new Set<Socket>();
  private readonly server: Server;

  constructor(
    readonly socket: string,
    port: number,
  ) {
    this.server = createServer((unit): void => (this.isUp ? this.relay(unit, port) : void unit.destroy()));
    this.server.listen(socket);
  }

  cut(): void {
    this.isUp = false;
    for (const call of this.calls) call.destroy();
  }

  mend(): void {
    this.isUp = true;
  }

  close(): void {
    this.cut();
    this.server.close();
  }

  private relay(unit: Socket, port: number): void {
    const ends = [unit, connect({ host: "127.0.0.1", port, noDelay: true })];
    this.calls.add(unit);
    for (const [index, end] of ends.entries()) {
      end.on("error", (): void => {}).pipe(ends[1 - index]);
      end.on("close", (): void => {
        this.calls.delete(unit);
        ends[1 - index].destroy();
      });
    }
  }
}
