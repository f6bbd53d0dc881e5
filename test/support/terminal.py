"""Runs a shell command in a pseudo-terminal: terminal.py COMMAND [WAIT_FOR KEYS]...

Prints all that the terminal showed, and exits as the command did.
"""
import os
import pty
import sys

command, *steps = sys.argv[1:]
pid, terminal = pty.fork()
if pid == 0:
    os.execvp("sh", ["sh", "-c", command])

shown, seen = b"", 0
while True:
    try:
        chunk = os.read(terminal, 4096)
    except OSError:
        break
    if not chunk:
        break
    shown += chunk
    while steps and (at := shown.find(steps[0].encode(), seen)) >= 0:
        seen = at + len(steps[0].encode())
        os.write(terminal, steps[1].encode())
        steps = steps[2:]

sys.stdout.buffer.write(shown)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
