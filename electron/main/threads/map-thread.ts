// The thread that holds a map. It starts with the first question, and ends when none has come for a while.
import { Worker } from 'node:worker_threads';
import { UserError } from '../../../shared/errors';
import type { CopiedSite, SiteMap } from '../../engine/inspect/map/site-map';

/** A map is read again when its version changes. A preview comes as JSON, and only if the thread lacks it. */
export type MapSubject = { version: string } & ({ site: CopiedSite; isRunning: boolean } | { surveyed?: string });

type Method = 'view' | 'tick' | 'unticked';

export interface MapQuestion {
  id: number;
  subject: MapSubject;
  method: Method;
  parameters: unknown[];
}

export interface MapAnswer {
  id: number;
  value?: unknown;
  refusal?: string;
}

const IDLE_MS = 120_000;

export class MapThread {
  readonly #waiting = new Map<number, (answer: Omit<MapAnswer, 'id'>) => void>();
  #worker: Worker | undefined;
  #version: string | undefined;
  #lastId = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly workerFile: string) {}

  async ask<Name extends Method>(
    given: MapSubject,
    method: Name,
    ...parameters: Parameters<SiteMap[Name]>
  ): Promise<Awaited<ReturnType<SiteMap[Name]>>> {
    clearTimeout(this.#timer);
    const worker = (this.#worker ??= this.#start());
    const subject = 'site' in given || given.version !== this.#version ? given : { version: given.version };
    this.#version = given.version;
    const id = ++this.#lastId;
    worker.postMessage({ id, subject, method, parameters } satisfies MapQuestion);
    const { value, refusal } = await new Promise<Omit<MapAnswer, 'id'>>((resolve) => this.#waiting.set(id, resolve));
    this.#waiting.delete(id);
    clearTimeout(this.#timer);
    if (this.#waiting.size === 0) this.#timer = setTimeout(() => this.#end(), IDLE_MS);
    if (refusal !== undefined) throw new UserError(refusal);
    return value as Awaited<ReturnType<SiteMap[Name]>>;
  }

  #start(): Worker {
    return new Worker(this.workerFile)
      .on('message', (answer: MapAnswer) => this.#waiting.get(answer.id)?.(answer))
      .on('error', ({ message }) => {
        this.#end();
        for (const settle of this.#waiting.values()) settle({ refusal: `The map cannot be read: ${message}.` });
      });
  }

  #end(): void {
    void this.#worker?.terminate();
    this.#worker = this.#version = undefined;
  }
}
