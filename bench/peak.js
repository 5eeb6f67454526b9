// Loaded before a program, this prints the peak of its memory at the end.
import { existsSync, readFileSync } from "node:fs";

// On Linux, maxRSS starts from the size of the parent process.
const STATUS = "/proc/self/status";
const kilobytes = () =>
  existsSync(STATUS) ? readFileSync(STATUS, "utf8").match(/VmHWM:\s*(\d+)/)[1] : process.resourceUsage().maxRSS;
process.on("exit", () => console.log(1024 * kilobytes()));
