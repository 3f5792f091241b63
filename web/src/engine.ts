// The queue of requests for the worker. WebAssembly cannot be interrupted, so a stop ends the worker and starts another.

import type { Calls, Outcome } from "./protocol";

/** A request that has run this long is slow: it can be stopped, and a newer one does not wait for it. */
const SLOW_MILLISECONDS = 400;

/** An outcome, or why there is none. */
export type Result<Reply> = Outcome<Reply> | { halted: "stopped" | "superseded" } | { crashed: string };

interface Job {
  request: string;
  topic: string | undefined;
  settle(result: Result<unknown>): void;
}

export class Engine {
  onSlowChange: (isSlow: boolean) => void = () => {};
  private readonly script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private worker: Worker | null = null;
  private waiting: Job[] = [];
  private running: Job | null = null;
  private isSlow = false;
  private timer = 0;

  constructor(private readonly module: ArrayBuffer) {}

  /** Of the requests with one topic, only the newest is answered. */
  call<Kind extends keyof Calls>(
    kind: Kind,
    argument: Calls[Kind]["argument"],
    topic?: string,
  ): Promise<Result<Calls[Kind]["reply"]>> {
    return new Promise((settle) => {
      // Half a surrogate pair has no UTF-8, and the engine would refuse the whole request for it.
      const request = JSON.stringify({ kind, argument }, (_, value: unknown) =>
        typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value,
      );
      const older = this.waiting.filter((job) => topic !== undefined && job.topic === topic);
      older.forEach((job) => job.settle({ halted: "superseded" }));
      this.waiting = [...this.waiting.filter((job) => !older.includes(job)), { request, topic, settle } as Job];
      this.advance();
    });
  }

  stop(): void {
    this.waiting.splice(0).forEach((job) => job.settle({ halted: "stopped" }));
    if (this.running) this.abandon({ halted: "stopped" });
  }

  private isSuperseded(job: Job): boolean {
    return job.topic !== undefined && this.waiting.some((newer) => newer.topic === job.topic);
  }

  private advance(): void {
    if (this.running) {
      if (this.isSlow && this.isSuperseded(this.running)) this.abandon({ halted: "superseded" });
      return;
    }
    this.running = this.waiting.shift() ?? null;
    if (!this.running) return;
    this.worker ??= this.startWorker();
    this.worker.postMessage(this.running.request);
    this.timer = window.setTimeout(() => {
      this.setSlow(true);
      this.advance();
    }, SLOW_MILLISECONDS);
  }

  private startWorker(): Worker {
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }: MessageEvent<Outcome<unknown>>): void => {
      if (worker === this.worker) this.finish(data);
    };
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      if (worker === this.worker) this.abandon({ crashed: event.message });
    };
    worker.postMessage(this.module);
    return worker;
  }

  private abandon(result: Result<unknown>): void {
    this.worker?.terminate();
    this.worker = null;
    this.finish(result);
  }

  private finish(result: Result<unknown>): void {
    clearTimeout(this.timer);
    this.setSlow(false);
    this.running?.settle(this.isSuperseded(this.running) ? { halted: "superseded" } : result);
    this.running = null;
    this.advance();
  }

  private setSlow(isSlow: boolean): void {
    this.isSlow = isSlow;
    this.onSlowChange(isSlow);
  }
}

export function isSuperseded(result: Result<unknown>): boolean {
  return "halted" in result && result.halted === "superseded";
}
