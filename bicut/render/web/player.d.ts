export interface Player {
  root: HTMLElement;
  modes: { view: string | null; predicting: boolean };
  load(story: unknown, options: { step: number }): void;
}
export interface Host {
  ways?: number[];
  onStep?(step: number): void;
  onLeave?(way: number): void;
  onOpen?(chapter: string): void;
}
export function createPlayer(parent: Element, data: unknown, host: Host): Promise<Player>;
