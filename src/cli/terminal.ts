/** The command on this process's arguments and streams. */
import { fstatSync, writeSync } from 'node:fs';
import { useThreads } from '../base/threads.js';
import { workerThreads } from '../node/threads.js';
import { runProgram } from './program.js';

export { runProgram };

const STANDARD_OUTPUT = 1;

function stopWriting(error: NodeJS.ErrnoException): never {
  // A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
  if (error.code === 'EPIPE') process.exit();
  process.stderr.write(`error: Cannot write the result: ${error.message}.\n`);
  process.exit(2);
}

/**
 * Node takes some milliseconds to set up `process.stdout`. Only a terminal needs that stream, and a
 * write that fails.
 */
function outputTo(mayBeTerminal: boolean): (text: string) => void {
  let stream: NodeJS.WriteStream | undefined;
  const writeLater = (content: string | Buffer): void =>
    void (stream ??= process.stdout.on('error', stopWriting)).write(content);
  return (text) => {
    if (mayBeTerminal || stream) return writeLater(text);
    let rest = Buffer.from(text);
    try {
      while (rest.length > 0) rest = rest.subarray(writeSync(STANDARD_OUTPUT, rest));
    } catch {
      // The stream waits for a full pipe, and tells of a closed one only after the exit code is set.
      writeLater(rest);
    }
  };
}

export async function runInTerminal(): Promise<void> {
  useThreads(workerThreads(import.meta.url));
  const mayBeTerminal = fstatSync(STANDARD_OUTPUT).isCharacterDevice();
  process.exitCode = await runProgram(process.argv.slice(2), {
    cwd: process.cwd(),
    stdin: () => process.stdin,
    out: outputTo(mayBeTerminal),
    err: (text) => process.stderr.write(text),
    columns: () =>
      mayBeTerminal && process.stdout.isTTY ? process.stdout.columns || 100 : undefined,
    errIsTerminal: () => process.stderr.isTTY,
  });
}
