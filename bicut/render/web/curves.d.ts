import type { Point, Spot } from "./story.js";

export type Curve = { back: number; points: Point[] };
export function curveOf(tail: Spot, head: Spot, bend: number): Curve;
export function pointOnCurve(curve: Curve, t: number): Point;
