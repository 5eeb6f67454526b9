import { expect, test } from "vitest";
import { ordersOf, refinementSeries } from "../../src/study/orders.ts";
import { combinations, readVariations } from "../../src/study/variants.ts";

test("commas inside brackets and quotes do not split", () => {
  const [{ key, values }] = readVariations([`bed=min(x, y) == 0, [1,[2,3]],{a: 1, b: "],"},'c,d'`]);
  expect(key).toBe("bed");
  expect(values).toEqual(["min(x, y) == 0", "[1,[2,3]]", `{a: 1, b: "],"}`, "'c,d'"]);
});

test("variations form a product, the last changing fastest", () => {
  const rows = combinations(readVariations(["a=1,2", "a.b=x,y,z"]));
  expect(rows.map((row) => row.join(""))).toEqual(["1x", "1y", "1z", "2x", "2y", "2z"]);
});

test.each([
  [["mesh.size"], /Write key.path=a,b,c/],
  [["a=1,,2"], /empty/],
  [["a="], /empty/],
  [["a=[1,2"], /do not match/],
  [["a=1),(2"], /do not match/],
  [["a=1,2,1"], /"1" is there twice/],
  [["a=1", "a=2"], /in one --vary/],
  [["scheme.flux=hll", "scheme=fv"], /Put this one first/],
  [["compare.quantity=u,v"], /Use --set/],
])("%j is refused", (texts, message) => {
  expect(() => readVariations(texts)).toThrow(message);
});

test("orders are taken within each series, whatever refines the mesh and in whatever order it is given", () => {
  const rows = combinations(readVariations(["constants.n=20,80,10,40", "power=1,3"])).map((values) => {
    const [size, error] = [1 / Number(values[0]), Number(values[0]) ** -Number(values[1])];
    return { values, size, errors: values[0] === "40" ? undefined : { l1: error, l2: error, largest: error } };
  });
  const series = refinementSeries(["constants.n", "power"], rows);
  expect(series.map(({ label }) => label)).toEqual(["power=1", "power=3"]);
  const orders = series.map((one) => one.rows.map((row) => ordersOf(row, one.rows)?.l1.toFixed(9)).map(Number));
  expect(orders).toEqual([
    [Number.NaN, 1, Number.NaN, 1],
    [Number.NaN, 3, Number.NaN, 3],
  ]);
});
