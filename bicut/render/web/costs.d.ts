export function costText(cost: bigint | number, scale: string): string;
