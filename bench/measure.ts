import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface Contender {
  name: string;
  /** The arguments for Node. */
  args: string[];
  /** What it must print. */
  prints: string;
  /** Checks what it must leave behind. */
  verify?(): void;
  /** It prints its own time on stderr, which leaves out the start of Node. */
  timesItself?: boolean;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** Runs it once, checks its answer, and gives the milliseconds that it took. */
export function runOnce({ name, args, prints, timesItself }: Contender): number {
  const started = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const elapsed = performance.now() - started;
  if (status !== 0 || stdout !== prints)
    throw new Error(
      `${name} exited ${status} and printed ${JSON.stringify(stdout)}\n${stderr.slice(-1000)}`,
    );
  return timesItself ? Number(stderr) : elapsed;
}

/** Median times. Each round runs all, from a new place in the list, so that drift hits all alike. */
export function race(contenders: Contender[], rounds: number): number[] {
  const times = new Map(contenders.map((contender): [Contender, number[]] => [contender, []]));
  contenders.forEach(runOnce);
  for (let round = 0; round < rounds; round++) {
    const first = round % contenders.length;
    for (const each of [...contenders.slice(first), ...contenders.slice(0, first)])
      times.get(each)?.push(runOnce(each));
  }
  for (const contender of contenders) contender.verify?.();
  return [...times.values()].map(median);
}

/** Megabytes: the sum of the peaks of a process and its children, read from Linux's /proc. */
export async function peakMemory({ args }: Contender): Promise<number> {
  const child = spawn(process.execPath, args, { stdio: 'ignore' });
  const peaks = new Map<string, number>();
  const sample = (pid: string): void => {
    try {
      const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
      if (kilobytes) peaks.set(pid, Number(kilobytes));
      readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
        .split(' ')
        .filter(Boolean)
        .forEach(sample);
    } catch {
      // It ended between two reads, or this is not Linux.
    }
  };
  const timer = setInterval(() => sample(String(child.pid)), 1);
  await new Promise((resolve) => child.on('exit', resolve));
  clearInterval(timer);
  return peaks.size ? [...peaks.values()].reduce((sum, peak) => sum + peak) / 1024 : NaN;
}
