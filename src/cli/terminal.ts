/** The command on this process's arguments and streams. */
import { runProgram } from './program.js';

export { runProgram };

export async function runInTerminal(): Promise<void> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
    if (error.code === 'EPIPE') process.exit();
    process.stderr.write(`error: Cannot write the result: ${error.message}.\n`);
    process.exit(2);
  });
  process.exitCode = await runProgram(process.argv.slice(2), {
    cwd: process.cwd(),
    stdin: () => process.stdin,
    out: (text) => process.stdout.write(text),
    err: (text) => process.stderr.write(text),
    columns: () => (process.stdout.isTTY ? process.stdout.columns || 100 : undefined),
    errIsTerminal: () => process.stderr.isTTY,
  });
}
