import type { Preview } from "./previews.js";
import type { Box, Link, Picture, Point, Spot, Written } from "./story.js";

export interface Stage {
  element: HTMLElement;
  network: { destroy(): void };
  picture: Picture;
  written: Written[];
  spread: number;
  scale: number;
  largestScale: number;
  theme: "light" | "dark";
  lit: Set<string> | null;
  light(ids: Iterable<string> | null, picture?: Picture): void;
  pose(picture: Picture | null): void;
  preview(preview: Preview | null): void;
  draw(picture: Picture): void;
  fit(): void;
  lookAt(box: Box): void;
  zoomBy(factor: number): void;
  pointOf(event: MouseEvent): Point;
  nodeAt(point: Point): Spot | undefined;
  arcAt(point: Point): Link | undefined;
}
export function createStage(element: HTMLElement, settings: { vis?: string; look: unknown }): Promise<Stage>;
