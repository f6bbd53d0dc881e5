declare class Point { x: number; move(): void }
export function echo(...values: unknown[]): string;
export function size(data: string | Uint8Array): string;
export function rawSize(data: string | ArrayBuffer): string;
export function point(x: number): Point;
export function each(callback: () => void): void;
export {};
