import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface Contender {
  name: string;
  /** The arguments for Node. */
  args: string[];
  /** What it must print. */
  prints: string;
  /** Checks the files that it wrote. */
  verify?(): void;
  /** The program prints its own time on stderr, which excludes the start of Node. */
  timesItself?: boolean;
}

export function median(values: number[] = []): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** Runs a contender once, checks its output, and returns the time in milliseconds. */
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

/**
 * Each contender's time in each round. Each round starts at a different contender, and the direction
 * alternates, so that changes in the machine's load affect all contenders equally.
 */
export function race(contenders: Contender[], rounds: number): number[][] {
  const times = new Map(contenders.map((contender): [Contender, number[]] => [contender, []]));
  contenders.forEach(runOnce);
  for (let round = 0; round < rounds; round++) {
    const first = (round >> 1) % contenders.length;
    const order = [...contenders.slice(first), ...contenders.slice(0, first)];
    for (const each of round % 2 ? order.toReversed() : order) times.get(each)?.push(runOnce(each));
  }
  for (const contender of contenders) contender.verify?.();
  return [...times.values()];
}

/**
 * The median of the ratios within each round, and how far its 95% interval reaches. The interval is
 * the sign test's, which assumes nothing of the noise.
 */
export function pairedRatio(times: number[] = [], base: number[] = [], digits = 2): string {
  const ratios = times.map((time, round) => time / (base[round] ?? NaN)).toSorted((a, b) => a - b);
  const middle = median(ratios);
  const outside = Math.max(Math.floor(ratios.length / 2 - 0.98 * Math.sqrt(ratios.length)) - 1, 0);
  const [low = NaN, high = NaN] = [ratios[outside], ratios.at(-1 - outside)];
  return `${middle.toFixed(digits)} ± ${Math.max(middle - low, high - middle).toFixed(digits)}`;
}

/** Counts instructions with valgrind, which load on the machine cannot disturb. NaN if it is not installed. */
export function instructions({ name, args, prints }: Contender): number {
  const counter = ['--tool=callgrind', '--callgrind-out-file=/dev/null'];
  const node = [process.execPath, '--hash-seed=1', '--random-seed=1', ...args];
  const { stdout, stderr, error } = spawnSync('valgrind', [...counter, ...node], {
    encoding: 'utf8',
  });
  if (error) return NaN;
  if (stdout !== prints) throw new Error(`${name} printed ${JSON.stringify(stdout)}\n${stderr}`);
  return Number(/Collected : (\d+)/.exec(stderr)?.[1]);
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
      // The process ended between two reads, or this is not Linux.
    }
  };
  const timer = setInterval(() => sample(String(child.pid)), 1);
  await new Promise((resolve) => child.on('exit', resolve));
  clearInterval(timer);
  return peaks.size ? [...peaks.values()].reduce((sum, peak) => sum + peak) / 1024 : NaN;
}
