/** Bad input, found before the first step. The message names the file, the place and the remedy. Exit code 2. */
export class InputError extends Error {
  override name = "InputError";
}

/** A run that started and could not go on. The message names the time and the place. Exit code 1. */
export class RunError extends Error {
  override name = "RunError";
}

/** A GPU that has gone, with all that was on it. Nothing more can be read from the run. */
export class LostDevice extends RunError {}
