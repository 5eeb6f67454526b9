import { test } from "vitest";
import { checkCase, coveringCases, isQuick } from "./pairs.ts";

test.for(coveringCases.filter((...each) => !isQuick(...each)))("%s", ([, chosen]) => checkCase(chosen));
