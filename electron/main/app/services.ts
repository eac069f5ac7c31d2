import type { BrowserWindow } from 'electron';
import type { AccessQuestions } from '../runs/access-questions';
import type { Copier } from '../runs/copier';
import type { Runner } from '../runs/runner';
import type { LaunchSetup } from '../settings/launch-setup';
import type { SignIns } from '../sign-in/sign-ins';
import type { Library } from '../sites/library';
import type { Opener } from '../sites/opener';
import type { Pictures } from '../sites/pictures';
import type { Searcher } from '../sites/searcher';
import type { TaskThreads } from '../threads/task-threads';
import type { StateStore } from '../window/state-store';

/** What the desktop program is made of. */
export interface Services {
  /** Holds the built files. */
  appFolder: string;
  window: BrowserWindow;
  store: StateStore;
  setup: LaunchSetup;
  access: AccessQuestions;
  threads: TaskThreads;
  runner: Runner;
  library: Library;
  searcher: Searcher;
  opener: Opener;
  pictures: Pictures;
  copier: Copier;
  signIns: SignIns;
}
