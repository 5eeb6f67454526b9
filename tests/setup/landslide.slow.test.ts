import { on } from "../helpers/backends.ts";
import { slideUnderWater } from "./landslide-setup.ts";

slideUnderWater(on("native f32", "wasm f64", "gpu"));
