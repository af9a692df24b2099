import * as v from 'valibot';

export const playStateSchema = v.object({ code: v.string() });
export type PlayState = v.InferOutput<typeof playStateSchema>;
