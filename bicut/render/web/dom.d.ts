export function make<Name extends keyof HTMLElementTagNameMap>(
  tag: Name,
  attributes?: Record<string, unknown>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name];
export function setText(element: Element, text: string): void;
export function saveFile(file: { name: string; base64: string }): void;
