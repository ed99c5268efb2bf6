/** The page's end of a worker. The engine is synchronous, so only ending the worker can stop it. */
import { type ErrorCode, HowardError } from '../src/base/errors.js';
import type { Message } from '../src/base/hints.js';
import type { Progress, ProgressListener } from '../src/base/progress.js';
import { unpack } from './link.js';
import type { Jobs } from './worker/jobs.js';

export interface Request {
  readonly id: number;
  readonly job: keyof Jobs;
  readonly input: unknown;
}

export type Reply = { readonly id: number } & (
  | { readonly progress: Progress }
  | { readonly output: unknown }
  | { readonly words: Message; readonly code: ErrorCode }
  /** A fault of the engine's own. */
  | { readonly message: string }
);

export class Cancelled extends Error {}

interface Waiting {
  readonly request: Request;
  resolve(output: unknown): void;
  reject(error: Error): void;
  readonly onProgress?: ProgressListener;
  readonly since: number;
}

const SLOW_MILLISECONDS = 3000;

let source: Promise<string> | undefined;

/** A page on disk may not load a worker from a file, so it carries the worker's code within. */
function workerAddress(): Promise<string> {
  source ??= unpack(document.getElementById('worker')?.textContent ?? '').then((code) =>
    URL.createObjectURL(new Blob([code], { type: 'text/javascript' })),
  );
  return source;
}

export class Engine {
  private worker?: Promise<Worker>;
  private readonly waiting = new Map<number, Waiting>();
  private requests = 0;

  run<Job extends keyof Jobs>(
    job: Job,
    input: Parameters<Jobs[Job]>[0],
    onProgress?: ProgressListener,
  ): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    const request: Request = { id: ++this.requests, job, input };
    return new Promise((resolve, reject) => this.send({ request, resolve, reject, onProgress }));
  }

  /** Stops what is running, if anything is. The next job starts a new worker. */
  cancel(reason: Error = new Cancelled()): void {
    if (this.waiting.size === 0) return;
    void this.worker?.then((worker) => worker.terminate());
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  /** Gives up the present work once it has lasted too long for other work to wait behind it. */
  cancelIfSlow(): void {
    const [oldest] = this.waiting.values();
    if (!oldest) return;
    const newest = this.requests;
    const giveUp = (): void => {
      const later = [...this.waiting].filter(([id]) => id > newest);
      if (later.length === this.waiting.size) return;
      for (const [id] of later) this.waiting.delete(id);
      this.cancel();
      for (const [, waiting] of later) this.send(waiting);
    };
    setTimeout(giveUp, oldest.since + SLOW_MILLISECONDS - performance.now());
  }

  private send(waiting: Omit<Waiting, 'since'>): void {
    const { request, reject } = waiting;
    this.waiting.set(request.id, { ...waiting, since: performance.now() });
    this.worker ??= this.start();
    this.worker.then((worker) => worker.postMessage(request)).catch(reject);
  }

  private async start(): Promise<Worker> {
    const worker = new Worker(await workerAddress());
    worker.addEventListener('message', ({ data }) => this.receive(data));
    worker.addEventListener('error', ({ message }) => this.cancel(new Error(message)));
    return worker;
  }

  private receive(reply: Reply): void {
    const waiting = this.waiting.get(reply.id);
    if ('progress' in reply) return waiting?.onProgress?.(reply.progress);
    this.waiting.delete(reply.id);
    if ('output' in reply) return waiting?.resolve(reply.output);
    waiting?.reject(
      'code' in reply ? new HowardError(reply.code, reply.words) : new Error(reply.message),
    );
  }
}
