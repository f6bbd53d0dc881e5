import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

export type Priority = 'high' | 'normal' | 'low';

export interface Task {
  id: number;
  text: string;
  priority: Priority;
  tags: string[];
  due?: string;
  done?: boolean;
}

export function load(file: string): Task[] {
  const tasks: unknown = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : [];
  if (!Array.isArray(tasks)) throw new Error(`${file} is not a list of tasks`);
  return tasks;
}

/** Through a second file, so that a crash cannot lose the list. */
export function save(file: string, tasks: Task[]): void {
  writeFileSync(`${file}.new`, `${JSON.stringify(tasks, null, 2)}\n`);
  renameSync(`${file}.new`, file);
}
