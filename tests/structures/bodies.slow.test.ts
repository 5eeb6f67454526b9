import { on } from "../helpers/backends.ts";
import { paddleAndBuoy } from "./paddle.ts";

paddleAndBuoy(on("gpu"));
