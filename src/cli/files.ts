/** Writing files: whole or not at all, and never over another unasked. */
import {
  closeSync,
  existsSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { HowardError } from '../base/errors.js';
import type { Io } from './io.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist. Create the folder first',
  ENOTDIR: 'part of its path is not a folder. Check the path',
  EACCES: 'permission is denied. Choose another place',
  EPERM: 'permission is denied. Choose another place',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space',
};

/** Refuses a path that holds a folder, or a file that `force` does not allow to be replaced. */
export function checkWritable(io: Io, path: string, force = false): void {
  const target = resolve(io.cwd, path);
  if (!existsSync(target)) return;
  const found = statSync(target);
  if (found.isDirectory())
    throw new HowardError('FILE', `${path} is a folder. Give -o the name of a file.`);
  if (found.isFile() && !force) {
    throw new HowardError(
      'FILE',
      `${path} exists already. Choose another name, or add --force to replace it.`,
    );
  }
}

/** A text, or its pieces as they are made. */
type Content = string | Iterable<string>;

function write(path: string, content: Content, mode?: number): void {
  const file = openSync(path, 'w', mode);
  try {
    for (const piece of typeof content === 'string' ? [content] : content)
      writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
}

function replace(path: string, content: Content): void {
  const found = existsSync(path) ? statSync(path) : undefined;
  // A device or a pipe cannot be renamed over, and holds nothing to lose.
  if (found && !found.isFile()) return write(path, content);
  const target = found ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.part`;
  try {
    write(draft, content, found?.mode);
    renameSync(draft, target);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

/** Writes each content to its path. If any path is taken, none is written. */
export function writeFiles(
  io: Io,
  files: readonly (readonly [path: string, content: Content])[],
  force = false,
): void {
  for (const [path] of files) checkWritable(io, path, force);
  // While it has a listener, Ctrl-C waits for this synchronous work, and so leaves no draft.
  const postpone = (): void => undefined;
  process.on('SIGINT', postpone);
  try {
    for (const [path, content] of files) {
      try {
        replace(resolve(io.cwd, path), content);
      } catch (error) {
        if (error instanceof HowardError) throw error;
        const { code = '', message } = error as NodeJS.ErrnoException;
        throw new HowardError('FILE', `Cannot write ${path}: ${CAUSES[code] ?? message}.`);
      }
    }
  } finally {
    process.off('SIGINT', postpone);
  }
}
