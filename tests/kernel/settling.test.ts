import { expect, test } from "vitest";
import { kernel } from "../../src/kernel/program.ts";
import { Table } from "../../src/kernel/table.ts";
import { onEveryBackend } from "../helpers/backends.ts";

onEveryBackend(test, "a loop that settles makes the trips it needs, whatever it needed before", async (backend) => {
  const needs = [3, 70, 0, 5, 400, 17, 1];
  const wanted = new Table("wanted", needs.length, ["trips"], { integers: true, initial: { trips: needs } });
  const made = new Table("made", needs.length, ["trips"], { integers: true });
  const outer = new Table("outer", 1, ["going", "round"], { integers: true, initial: { going: [1] } });
  const inner = new Table("inner", 1, ["going", "trips"], { integers: true });
  const start = kernel("start", 1, () => {
    inner[0] = { going: wanted[outer[0].round].trips, trips: 0 };
  });
  const trip = kernel("trip", 1, () => {
    inner[0] = { going: inner[0].going - 1, trips: inner[0].trips + 1 };
  });
  const note = kernel("note", 1, () => {
    const { round } = outer[0];
    made[round].trips = inner[0].trips;
    outer[0] = { going: round < 5 ? 1 : 0, round: round + 1 };
  });
  const steps = [
    { flag: outer, most: 7, steps: [start, { flag: inner, most: 100, settles: true, steps: [trip] }, note] },
  ];
  const device = await backend.load(steps);
  await device.run(steps);
  expect([...(await device.read(made)).trips]).toEqual([3, 70, 0, 5, 100, 17, 0]);
  device.close();
});
