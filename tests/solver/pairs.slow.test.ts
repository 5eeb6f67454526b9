import { test } from "vitest";
import { checkCase, coveringCases, isQuick, weatherCases } from "./pairs.ts";

test.for(coveringCases.filter((...each) => !isQuick(...each)))("%s", ([, chosen]) => checkCase(chosen));

test.for(weatherCases)("%s", ([, chosen]) => checkCase(chosen));
