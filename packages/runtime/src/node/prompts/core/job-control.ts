// In raw mode the terminal passes Ctrl-C and Ctrl-Z on as keys, so the prompt sends the signals itself.

/** The device number of `/dev/tty` on Linux, which always means the controlling terminal. */
const DEV_TTY = 0x500;

/** A test may give the program a terminal that does not control it. Only Linux can tell us so. */
function stdinIsControllingTerminal(): boolean {
  const fs = process.getBuiltinModule('node:fs');
  try {
    const stat = fs.readFileSync('/proc/self/stat', 'utf8');
    // The program's name is in brackets and may hold spaces. The terminal is the fifth field after it.
    const device = Number(stat.slice(stat.lastIndexOf(') ') + 2).split(' ')[4]);
    return [device, DEV_TTY].includes(fs.fstatSync(0).rdev);
  } catch {
    return process.platform !== 'win32';
  }
}

/**
 * Signals the whole process group, as the terminal would. Under `npm run` the shell waits for npm, so
 * stopping this process alone would hang. A script, too, only stops if its own shell gets the SIGINT.
 */
export function signalJob(signal: 'SIGINT' | 'SIGTSTP'): void {
  if (stdinIsControllingTerminal()) process.kill(0, signal);
}
