import type { BrowserWindow } from 'electron';
import type { AccessQuestions } from './access-questions';
import type { Copier } from './copier';
import type { LaunchSetup } from './launch-setup';
import type { Library } from './library';
import type { Runner } from './runner';
import type { Searcher } from './searcher';
import type { SignIns } from './sign-in/sign-ins';
import type { StateStore } from './state-store';
import type { TaskThreads } from './task-threads';

/** What the desktop program is made of. */
export interface Parts {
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
  copier: Copier;
  signIns: SignIns;
}
