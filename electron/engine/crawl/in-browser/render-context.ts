// What the pages that are being rendered share.
import { Semaphore } from '../../base/semaphore';
import type { RobotsCache } from '../fetching/robots-cache';
import type { Server } from '../pacing/server';
import type { Transfers } from '../pacing/transfers';
import type { Admission } from '../queue/admission';
import type { Run } from '../run';
import { AnswerCache } from './answer-cache';

export interface CrawlContext {
  run: Run;
  admission: Admission;
  robots: RobotsCache;
  transfers: Transfers;
  serverOf: (key: string) => Server;
}

export interface RenderContext extends CrawlContext {
  cache: AnswerCache;
  /** What is on its way into the cache. */
  loading: Map<string, Promise<void>>;
  connectionsOf: (server: Server) => Semaphore;
}
