// These are run as one file, so that each browser starts once.
import "./in-browsers/main-actions.ts";
import "./in-browsers/faults.ts";
import "./in-browsers/features.ts";
import "./in-browsers/memory.ts";
import { closeBrowsersAfterAll } from "./browsers.ts";

closeBrowsersAfterAll();
