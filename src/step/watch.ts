// The parts of a step that a user can replace, and the watch that is kept on what they return.

export const partKinds = ["flux", "limiter", "distribution", "source", "boundary", "monitor"] as const;
export type PartKind = (typeof partKinds)[number];

/**
 * In a kernel: stops the run at this node if a user's part has made `outputs` that are not finite from `inputs` that are.
 * No input may be a product. The C compiler would no longer fuse it into a sum, and the watch would change a bit.
 */
export type Watch = (node: number, inputs: number[], outputs: number[]) => void;
