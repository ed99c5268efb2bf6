import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { runProgram } from '../../src/cli/program.js';

/** A folder that lasts for the current test, holding `files` (name → text or bytes). */
export function temporaryFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'howard-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs the command in this process, in `cwd` or else in a new folder that holds `files`. With `columns`, it writes to a terminal. */
export async function howard(
  args,
  { stdin = '', files = {}, columns = undefined, cwd = temporaryFolder(files) } = {},
) {
  let [stdout, stderr] = ['', ''];
  const code = await runProgram(args, {
    cwd,
    stdin: () => Readable.from([Buffer.from(stdin)]),
    out: (text) => (stdout += text),
    err: (text) => (stderr += text),
    columns: () => columns,
    errIsTerminal: () => false,
  });
  return { code, stdout, stderr, cwd };
}

/** The JSON result of a command that must not be refused. */
export async function howardJson(args, options = {}) {
  const { code, stdout, stderr } = await howard([...args, '--format', 'json'], options);
  if (code > 1) throw new Error(`exit ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
