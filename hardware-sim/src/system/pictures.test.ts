import { takeChunk } from "@haulbid/dispatcher/features/proofs/intake";
import { picturesOf } from "@haulbid/dispatcher/features/proofs/proof-views";
import { openBooks } from "@haulbid/dispatcher/testing/books";
import { quietLog } from "@haulbid/dispatcher/testing/test-fleet";
import { pictureIdOf } from "@haulbid/shared/input/picture";
import { noisePng } from "@haulbid/shared/input/testing/png";
import type { Kind } from "@haulbid/shared/protocol/messages";
import { type PictureChunk, pictureChunkSchema } from "@haulbid/shared/protocol/proof";
import type { PictureKind } from "@haulbid/shared/protocol/proof-limits";
import { type Bus, startAll } from "@haulbid/shared/runtime/bus";
import { IN_MEMORY } from "@haulbid/shared/runtime/database";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { AgentContext } from "@haulbid/vehicle-agent/context";
import { PictureSender } from "@haulbid/vehicle-agent/link/picture-sender";
import { SqliteAgentStore } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import { expect, onTestFinished, test } from "vitest";
import { VirtualClock } from "../replay/virtual-clock.ts";

const LATENCY_MS = 100;
const PHOTO = noisePng("photo", 310);

/** A unit's store and sender, and a ledger, on a link that carries each message as often as `copies` says. */
function linked() {
  const [{ ledger, add, deliver }, clock] = [openBooks(), new VirtualClock()];
  add("a");
  deliver("a");
  const store = new SqliteAgentStore(IN_MEMORY, "t1");
  onTestFinished(store.close);
  const link = {
    copies: () => 1,
    kbitPerSecond: Infinity,
    reports: 0,
    abilities: ["proofs"],
    sent: [] as PictureChunk[],
  };
  const heard = new Signal<[Kind, unknown]>();
  const carry = (arrive: () => void, bytes = 0) => {
    for (let copy = link.copies(); copy > 0; copy--)
      clock.afterMs(LATENCY_MS + (bytes * 8) / link.kbitPerSecond, arrive);
  };
  const bus: Bus = {
    send(_kind, message) {
      const chunk = pictureChunkSchema.parse(message);
      link.sent.push(chunk);
      carry(() => {
        const receipt = takeChunk(ledger, "t1", chunk);
        carry(() => heard.emit("picture-receipt", receipt));
      }, JSON.stringify(chunk).length);
    },
    on: (wanted, handler) => heard.on((kind, message) => void (kind === wanted && handler(message as never, ""))),
    onConnect: () => () => {},
  };
  const mailbox = { stream: "unit", unacknowledged: () => link.reports };
  const logbook = { state: { dispatcherAbilities: link.abilities } };
  const context = { bus, clock, log: quietLog, mailbox, logbook } as unknown as AgentContext;
  let [sender, stop] = [undefined as unknown as PictureSender, () => {}];
  const restart = () => {
    stop();
    sender = new PictureSender(context, store.pictures);
    stop = startAll([sender]);
    heard.emit("welcome", { unit: "unit" });
  };
  restart();
  const part = ledger.parts.ofOrder("a")[0].id;
  return {
    link,
    restart,
    hear: (kind: Kind) => heard.emit(kind, {}),
    take: (file: Buffer, kind: PictureKind = "photo", order = "a") =>
      sender.add({ kind, time: 0, parts: [{ part, order }] }, file),
    wait(seconds: number) {
      const until = clock.now() + seconds;
      clock.at(until, 4, () => {});
      while (clock.tick(until));
    },
    waiting: () => sender.waiting,
    arrived: () => picturesOf(ledger, "a").map(({ id }) => id),
    bytesSent: () => link.sent.reduce((sum, { data }) => sum + Buffer.from(data, "base64").length, 0),
  };
}

test("pictures wait for the reports, and then the signature goes first", () => {
  const { link, take, wait, hear, waiting, arrived } = linked();
  link.reports = 1;
  for (const file of [PHOTO, PHOTO]) take(file);
  take(noisePng(1), "signature");
  wait(600);
  expect([link.sent, waiting()]).toEqual([[], 2]);
  link.reports = 0;
  hear("report-receipt");
  wait(1);
  expect(arrived()).toEqual([pictureIdOf(noisePng(1))]);
  link.reports = 1;
  const sent = link.sent.length;
  wait(600);
  expect([link.sent.length, waiting()]).toEqual([sent, 1]);
  link.reports = 0;
  hear("report-receipt");
  wait(10);
  expect([arrived().length, waiting()]).toEqual([2, 0]);
});

test("nothing goes to a dispatcher that takes no pictures, until it is upgraded", () => {
  const { link, take, wait, restart, waiting } = linked();
  link.abilities.pop();
  take(PHOTO);
  wait(600);
  expect([link.sent, waiting()]).toEqual([[], 1]);
  link.abilities.push("proofs");
  restart();
  wait(10);
  expect(waiting()).toBe(0);
});

test("a picture goes on where it was after a restart, and a dead link is only asked, ever more seldom", () => {
  const { link, take, wait, restart, arrived, bytesSent } = linked();
  take(PHOTO);
  wait(2);
  link.copies = () => 0;
  const sent = link.sent.length;
  wait(3600);
  expect(link.sent.length - sent).toBeLessThan(20);
  link.copies = () => 1;
  restart();
  wait(10);
  expect(arrived()).toEqual([pictureIdOf(PHOTO)]);
  expect(bytesSent()).toBeLessThanOrEqual(PHOTO.length + 6000);
});

test("a picture arrives whole over a link that loses and repeats messages", () => {
  const { link, take, wait, arrived, waiting, bytesSent } = linked();
  let turn = 0;
  link.copies = () => [1, 2, 1, 0, 2, 1, 1][turn++ % 7];
  take(PHOTO);
  wait(600);
  expect([arrived(), waiting()]).toEqual([[pictureIdOf(PHOTO)], 0]);
  expect(bytesSent()).toBeLessThan(PHOTO.length * 1.5);
});

test("a call holds the next chunk back, and calls without end do not stop the picture", () => {
  const { link, take, wait, hear, waiting } = linked();
  take(PHOTO);
  wait(0.5);
  hear("call");
  const sent = link.sent.length;
  wait(1);
  expect(link.sent.length).toBe(sent);
  for (let call = 0; call < 300; call++) {
    hear("call");
    wait(0.1);
  }
  expect(waiting()).toBe(0);
});

test.each([
  [1000, 6000],
  [64, 1500],
])("at %i kbit/s chunks settle at %i bytes, so that a bid is never far behind one", (kbitPerSecond, bytes) => {
  const { link, take, wait, waiting } = linked();
  link.kbitPerSecond = kbitPerSecond;
  take(PHOTO);
  wait(60);
  expect([waiting(), Math.max(...link.sent.map(({ data }) => atob(data).length))]).toEqual([0, bytes]);
});

test("a picture that is refused does not hold up the next", () => {
  const { take, wait, arrived, waiting, bytesSent } = linked();
  take(PHOTO, "photo", "unknown");
  take(noisePng(1));
  wait(10);
  expect([arrived().length, waiting(), bytesSent()]).toEqual([1, 0, noisePng(1).length]);
});

test("the unit keeps at most 20 MB waiting", () => {
  const { link, take, waiting } = linked();
  link.reports = 1;
  for (let seed = 0; seed < 80; seed++) take(Buffer.alloc(250_000, seed));
  expect(() => take(noisePng(1))).toThrow("20 MB of pictures wait");
  expect(waiting()).toBe(80);
});
