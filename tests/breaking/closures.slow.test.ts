import { on } from "../helpers/backends.ts";
import { sameSurfZone } from "./surf-zone.ts";

sameSurfZone(on("native f32", "wasm f32", "gpu"));
