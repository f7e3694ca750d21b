// What payload.py sends. scene.py explains the shapes. Empty fields are left out.

export type Box = [number, number, number, number];
export type Point = { x: number; y: number };
export type Shade = { colour: string; text: string; dash?: number[]; opacity: number };
export type Spot = Point & {
  id: string;
  r: number;
  name?: string;
  label?: string;
  size?: number;
  halos?: Shade[];
  alpha?: number;
  fills?: string[];
  selected?: boolean;
};
export type Link = {
  id: string;
  tail: string;
  head: string;
  bend: number;
  style: string;
  scale?: number;
  /** Between 0 and 1 while it splits. */
  doubled?: boolean | number;
  alpha?: number;
  undirected?: boolean;
  selected?: boolean;
};
export type Panel = {
  box: Box;
  id?: string;
  fill?: string;
  opacity: number;
  stroke?: string;
  width: number;
  dash?: number[];
  corner?: number;
  alpha?: number;
};
export type Cloud = { kind: string; colour: string; size: number; opacity: number; data: string | Float32Array };
export type Tag = Point & {
  text: string;
  size: number;
  colour: string;
  w?: number;
  h?: number;
  dx?: number;
  dy?: number;
  bold?: boolean;
  fill?: string;
  ring?: boolean;
  leader?: boolean;
  of?: string;
  along?: number;
  spare?: boolean;
  /** Other offsets to try, for a tag that the browser made. */
  offsets?: [number, number][];
  /** How far from its point such a tag may go instead. */
  gap?: number;
  alpha?: number;
};
export type Group = { id: string; title?: string; nodes: string; arcs?: string };
export type Picture = {
  box: Box;
  focus?: Box | null;
  places?: string | Float32Array;
  panels: Panel[];
  areas: { rings: [number, number][][]; alpha?: number }[];
  clouds: Cloud[];
  links: Link[];
  spots: Spot[];
  tags: Tag[];
  groups: Group[];
  cues?: Cue[];
};
export type PackedGraph = {
  names: string[];
  labels: Record<number, string>;
  arcs: string;
  weights: string[];
  undirected: boolean;
};
export type Pen = {
  ctx: CanvasRenderingContext2D;
  theme: "light" | "dark";
  colours: Record<string, string>;
  look: { font: string; lineHeight: number; strokes: Record<string, { light: string; dark: string }> };
  /** How far apart the zoom has moved things that keep their size. */
  spread?: number;
};
export type Written = { text: string; of?: string; box: Box };
export type Cue = { target?: string; effect: string; start?: number; end: number; value?: string };
export type Quiz = {
  question: string;
  answer: string;
  choices: string[];
  replies: Record<string, { text: string; right: boolean }>;
  otherwise: string;
};
export type Knob = { kind: "slider" | "choice" | "switch"; label: string; options: string[]; start: number | null };
export type Outcome = { reply: string; right: boolean; frame: object | null };
/** An outcome goes by its setting, such as "0,2". */
export type Trial = { knobs: Knob[]; answer: number[]; outcomes: Record<string, Outcome | undefined> };
type Measured = { label: string; value: string; share: number };
export type Chart = {
  rules: Measured[];
  bars: { label: string; value: string; arcs: number[]; pieces: (Measured & { tone: string })[] }[];
};
export type Course = { chapter: string; titles: Record<string, string>; core: number };
