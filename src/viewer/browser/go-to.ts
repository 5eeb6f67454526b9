// The "Go to" menu.
import { formatNumber } from "../../plot/numbers.ts";
import { button, element, input, report, say } from "./elements.ts";
import { extremeOf, placeCalled } from "./finding.ts";
import { closeMenus } from "./keys.ts";
import type { Probe } from "./look.ts";
import { describePlace, withProbe } from "./navigation.ts";
import { type Picture, placedMesh, sampleLine } from "./picture.ts";
import type { Stage } from "./stage.ts";

/** The map closes in until the triangle at the place is this many pixels wide. */
const TRIANGLE_PIXELS = 12;

export function listenToGoTo(stage: Stage): void {
  const { look } = stage;

  function zoomFor(picture: Picture, { at }: Probe): number {
    const [still] = picture.stills;
    const [owner] = sampleLine(still, picture.layer, [at, at], 1).raster.owner;
    if (owner < 0) return look.camera.zoom;
    const { y, triangles } = placedMesh(still);
    const ys = [...triangles.subarray(3 * owner, 3 * owner + 3)].map((vertex) => y[vertex]);
    const pixels = (Math.max(...ys) - Math.min(...ys)) * stage.panes[0].viewOf(picture, look).per[1];
    return look.camera.zoom * Math.max(1, TRIANGLE_PIXELS / pixels);
  }

  async function goTo(find: (picture: Picture) => { probe: Probe; text: string }): Promise<void> {
    try {
      // The layer may have been changed a moment ago.
      await stage.change({});
      const picture = stage.picture() as Picture;
      const { probe, text } = find(picture);
      report("place");
      closeMenus();
      say(text);
      const camera = { ...look.camera, centre: probe.at, zoom: zoomFor(picture, probe) };
      stage.change({ camera, probes: withProbe(look, probe) ?? look.probes });
    } catch (error) {
      report("place", error);
    }
  }

  element("find").onsubmit = (event) => {
    event.preventDefault();
    goTo((picture) => {
      const gauges = picture.stills.flatMap(({ run }) => run.gauges);
      const probe = placeCalled(input("place").value, gauges, picture.domain);
      return { probe, text: describePlace(probe.at, picture) };
    });
  };
  for (const [name, sign] of Object.entries({ maximum: 1, minimum: -1 })) {
    button(name).onclick = () =>
      goTo((picture) => {
        const found = extremeOf(picture.stills, sign);
        if (!found) throw new Error(`This map has no values, and so no ${name}.`);
        const value = `${formatNumber(found.value, 4)} ${picture.layer.unit}`;
        const whose = picture.stills.length > 1 ? ` in ${found.still.name}` : "";
        return {
          probe: { at: found.at },
          text: `The ${name} is ${value}${whose}, at ${describePlace(found.at, picture)}.`,
        };
      });
  }
  element("go").ontoggle = () => report("place");
}
