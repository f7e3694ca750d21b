// What render/stages/payload.py sends, and what the board sends back. Nodes go by their place in the graph's list.
import type { PackedGraph } from "../story.js";

export type Arc = [tail: number, head: number];
export type PaneState = {
  name: string;
  note: string;
  value: string;
  was: string;
  changed: boolean;
  sentence: string;
  arcs: number;
  picture: Record<string, unknown> | null;
};
export type State = {
  line: string;
  tuple: number[];
  anotherWins: boolean;
  stepOneOptimal: boolean;
  apart: boolean;
  panes: PaneState[];
};
/** States with the graph and the pool of shapes that they share. */
export type Batch = { graph: PackedGraph; pool: unknown[]; states: State[] };
export type Tick = { weight: string; label: string; turn: string };
/** A state for each tick. */
export type Slider = Batch & { arc: Arc; ticks: Tick[] };
export type Lever = { arc: Arc; name: string; note: string };

/** The reader's choices. ui/stages/trial.py keeps them. */
export type Choices = {
  arc: Arc | null;
  weight: string;
  /** Whether the last edit set this weight, so that the slider's state is the screen's. */
  sliding: boolean;
  follow?: boolean;
  large?: string | null;
  show?: string | null;
  /** What Show offers: its value, its words and its explanation. */
  purposes?: [string, string, string][];
  canUndo?: boolean;
  edited?: boolean;
  /** Each arc that differs from the kept graph's, with its old weight and its new. */
  changes?: [Arc, string, string][];
  hasCore?: boolean;
  problem?: string;
};
export type Action =
  | { do: "weigh"; arc: Arc; weight: string }
  | { do: "choose" | "add"; arc: Arc }
  | { do: "place"; letter: number; node: number }
  | { do: "show" | "open"; name: string }
  | { do: "enlarge"; name: string | null }
  | { do: "follow"; on: boolean }
  | { do: "export"; suffix: string; dark: boolean }
  | { do: "undo" | "reset" | "keep" | "another" | "break" | "core" };

export type BoardHost = {
  act(action: Action): void;
  /** Whether a solver is at hand. If not, only the levers can be dragged. */
  live: boolean;
  /** The panels that lead to another page. */
  leads: Record<string, string>;
  /** What fills the screen in Present, if that is more than the board. */
  frame?: () => HTMLElement | null;
  onUpdate?: () => void;
  presenterKeys?: Record<string, () => void>;
};
