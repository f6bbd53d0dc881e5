import type { Command } from '../schema.js';

/** A group's commands, and its default one. */
export function membersOf({ commands = [], fallback }: Command): Command[] {
  return fallback ? [...commands, fallback] : commands;
}
