import { gaugeSeries, run } from "../../src/index.ts";

/** Runs a small case on the backend that builds nothing. `recordOf` gives a gauge's level as a function of time. */
export async function runSmall(spec, options = {}) {
  const result = await run(spec, { backend: "js", ...options });
  const { times } = result.gauges;
  function recordOf(name) {
    const levels = gaugeSeries(result.gauges, name);
    return (time) => {
      const k = Math.max(
        1,
        times.findIndex((each) => each >= time),
      );
      return levels[k] + ((levels[k - 1] - levels[k]) * (times[k] - time)) / (times[k] - times[k - 1]);
    };
  }
  return { ...result, ...result.summary, recordOf };
}
